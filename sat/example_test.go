package sat_test

import (
	"context"
	"fmt"

	"binstretch/sat"
)

func Example() {
	oracle := sat.New(2, 12, sat.Auto)
	fmt.Println(oracle.Pack(context.Background(), []int{1, 7, 12}))
	fmt.Println(oracle.Pack(context.Background(), []int{7, 7, 7}))
	// Output:
	// [[12] [7 1]] true <nil>
	// [] false <nil>
}
