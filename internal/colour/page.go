package colour

// DarkPage is the background of the theme dark, and of auto on a dark page.
const DarkPage = "#1b1e24"
