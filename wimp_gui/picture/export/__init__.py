"""Pages and files: figures, slides and homework sheets as PDF, SVG, PNG and TikZ. No display is needed."""
