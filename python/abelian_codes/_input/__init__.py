"""The readers behind `_convert`. Text goes to the library's own, so it means what it does there."""
