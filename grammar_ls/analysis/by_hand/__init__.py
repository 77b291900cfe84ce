"""The constructions as they are done on a blackboard, one step at a time. They are slower than the real ones."""
