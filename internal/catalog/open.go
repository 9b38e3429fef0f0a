package catalog

import (
	"binstretch/internal/algorithm"
	"binstretch/internal/report"
)

// Open returns the algorithm that a user names with --algorithm.
func Open(known algorithm.Catalog, name string) (*algorithm.Algorithm, error) {
	return known.Find(name)
}

// Resolver returns the way to the algorithms of stored runs.
func Resolver(known algorithm.Catalog) algorithm.Resolver {
	return func(settings report.Settings) (algorithm.Config, error) {
		a, err := known.Find(settings.Algorithm)
		if err != nil {
			return algorithm.Config{}, err
		}
		return a.Config(settings), nil
	}
}
