"""The constructions in words, each as a board that is written on step by step."""
