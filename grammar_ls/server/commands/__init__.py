"""The commands that clients run through `workspace/executeCommand`."""
