"""Named actions: how they are typed, combined and sampled, for any kind of member."""
