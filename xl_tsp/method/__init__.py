"""The method of Bastrikov and Protasova (2013), on numpy alone."""
