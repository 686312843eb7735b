"""Principal parts: the fewest forms that determine a word's class.

`rivals` finds the words of other classes that share a form with a test word, `sets` finds the smallest sets
of cells that part each test word from all its rivals, and `survey` puts the two together for one table.
"""
