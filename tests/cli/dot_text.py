"""Reads the labels of the program graph in the DOT text of `alexg dot`."""

import html
import re


def split_label(label):
    """The text of a vertex's slot, and the words of its form with spaces between them."""
    slot, _, form = label.rpartition("<TR><TD HEIGHT")
    texts = [re.findall(r"(?:<FONT[^>]*>)(?:<[BI]>)?([^<]*)", part) for part in (slot, form)]
    return [html.unescape(joint.join(words)).replace("\\\\", "\\")
            for joint, words in zip(["", " "], texts)]


def slots(dot):
    """What the slots say, by the names of their vertices, without the empty ones."""
    labels = re.findall(r"^\s*(v\d+)\s+\[[^\]]*?label=<(.*)>", dot, re.M)
    return {name: text for name, label in labels if (text := split_label(label)[0])}
