<!-- The published airspace near the site. -->
