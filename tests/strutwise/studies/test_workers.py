import logging
import os

import pytest
from joblib.externals.loky import get_reusable_executor

from reliability.base.errors import InputError
from reliability.base.progress import listening
from strutwise.studies import study, workers
from tests.support.hanger import hanger

GRID = {"rods.count": "0..11", "load": "400,500 kN"}


@pytest.fixture(scope="module")
def alone():
    return study(hanger(), GRID, method="importance", workers=1)


def test_the_table_does_not_depend_on_the_number_of_workers(alone):
    try:
        assert study(hanger(), GRID, method="importance", workers=2).rows == alone.rows
    finally:
        get_reusable_executor().shutdown(kill_workers=True)


def test_a_cluster_gives_the_same_table_although_it_loses_a_worker(alone):
    distributed = pytest.importorskip("distributed")
    # The worker that survives is a thread of this process, which spares it the imports.
    options = {"nthreads": 1, "host": "127.0.0.1", "dashboard_address": "127.0.0.1:0"}
    with (
        distributed.SpecCluster(
            scheduler={
                "cls": distributed.Scheduler,
                "options": {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0"},
            },
            workers={
                "victim": {"cls": distributed.Nanny, "options": options},
                "survivor": {"cls": distributed.Worker, "options": options},
            },
            silence_logs=logging.CRITICAL,
        ) as cluster,
        distributed.Client(cluster, set_as_default=False) as client,
    ):
        victim, done, held = cluster.workers["victim"], [], []
        lost = victim.worker_address

        def lose_a_worker(task, total):
            done.append(task)
            if len(done) >= 3 and not held and (rows := client.processing()[lost]):
                held.extend(rows)
                victim.status = distributed.Status.closing_gracefully  # Its nanny lets it lie.
                os.kill(victim.pid, 9)

        with listening(lose_a_worker):
            result = study(hanger(), GRID, method="importance", scheduler=cluster.scheduler_address)
        assert held
        assert lost not in client.nthreads()
    assert result.rows == alone.rows


def test_a_study_ends_when_every_worker_is_gone_and_keeps_its_rows(monkeypatch, tmp_path):
    distributed = pytest.importorskip("distributed")
    monkeypatch.setattr(workers, "_COUNT_SECONDS", 0.1)
    options = {"host": "127.0.0.1", "protocol": "tcp", "dashboard_address": "127.0.0.1:0"}
    with distributed.LocalCluster(
        n_workers=1, threads_per_worker=1, processes=False, silence_logs=logging.CRITICAL, **options
    ) as cluster:
        done = []

        def lose_the_worker(task, total):
            done.append(task)
            if len(done) == 3:
                cluster.sync(cluster.workers[0].close)

        with listening(lose_the_worker), pytest.raises(InputError, match="workers are gone"):
            study(hanger(), GRID, scheduler=cluster.scheduler_address, checkpoint=tmp_path / "rows")
    assert study(hanger(), GRID, workers=1, checkpoint=tmp_path / "rows").resumed >= 3


@pytest.mark.parametrize(
    ("options", "message"),
    [({"workers": 0}, "from 1 to"), ({"workers": 2, "scheduler": ""}, "its own workers")],
)
def test_impossible_options_are_refused(options, message):
    with pytest.raises(InputError, match=message):
        study(hanger(), GRID, **options)
