"""What laboratory tests say of deep beams and corbels: a best estimate, and model errors."""
