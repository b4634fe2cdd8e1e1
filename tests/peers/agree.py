"""Runs each topic's `agree`, which prints what agrees and fails the run on what does not."""

from tools import from_topics

if __name__ == "__main__":
    for agree in from_topics("agree"):
        agree()
