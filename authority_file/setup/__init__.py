"""`init`: the files of a new repository, and what each clone needs set up."""
