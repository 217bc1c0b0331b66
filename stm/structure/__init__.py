"""What every strut-and-tie kind shares: from a truss to its code check and its β."""
