"""The teacher's web app: pages over the same functions and files as the command line."""
