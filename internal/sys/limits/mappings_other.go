//go:build !linux

package limits

func mappingLimits() []mappingLimit { return nil }
