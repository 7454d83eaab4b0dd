"""What is being edited and shown. Widgets talk through these objects, never to each other."""
