"""The optimal solver: local search for tours, and branch and cut on HiGHS for the proof."""
