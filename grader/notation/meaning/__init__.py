"""From an answer's candidate trees to its one meaning: labels, chains, directions and implied units."""
