"""What leaves the office: the Publish dialog, its files, and the printed pages."""
