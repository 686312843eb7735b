"""What is wrong with words and sublexicons."""
