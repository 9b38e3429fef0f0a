package explore

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strconv"
	"time"

	"binstretch/internal/algorithm"
	"binstretch/internal/items"
	"binstretch/internal/view/page"
	"binstretch/internal/view/trace"
	"binstretch/model"
	"binstretch/sat"
)

// patience bounds each of the two questions to the solver: validity, and the largest item.
const patience = 2 * time.Second

type reply struct {
	View *trace.View `json:"view"`
	// Largest is the largest item that is known to keep the instance valid, if any. Advice says so in words.
	Largest string `json:"largest,omitempty"`
	Advice  string `json:"advice"`
}

func play(ctx context.Context, form page.Form, known algorithm.Catalog) (reply, error) {
	request, err := requestOf(form, known)
	if err != nil {
		return reply{}, err
	}
	traced, err := trace.Run(ctx, request, patience)
	if err != nil {
		return reply{}, err
	}
	answer := reply{View: traced.View()}
	largest, exact := 0, traced.Valid() != nil
	if exact && *traced.Valid() {
		largest, exact = largestNext(ctx, request)
	}
	if largest > 0 {
		answer.Largest = request.Scale.Format(largest)
	}
	switch {
	case largest > 0 && exact:
		answer.Advice = "Add the largest valid item: " + answer.Largest
	case largest > 0:
		answer.Advice = "Add the largest item found valid in time: " + answer.Largest
	case exact:
		answer.Advice = "No further item is valid"
	default:
		answer.Advice = "The largest valid item is unknown"
	}
	return answer, nil
}

// largestNext bisects. No fraction does better, as the answer is the size less a sum of the scaled items.
func largestNext(ctx context.Context, request trace.Request) (largest int, exact bool) {
	ctx, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	oracle := sat.New(request.Config.Bins, request.Config.Size, sat.Auto)
	for tooLarge := request.Config.Size + 1; largest+1 < tooLarge; {
		item := (largest + tooLarge) / 2
		_, feasible, err := oracle.PackOnce(ctx, append(slices.Clip(request.Items), item))
		switch {
		case err != nil:
			return largest, false
		case feasible:
			largest = item
		default:
			tooLarge = item
		}
	}
	return largest, true
}

func requestOf(form page.Form, known algorithm.Catalog) (trace.Request, error) {
	bins, err := strconv.Atoi(form.Bins)
	if err != nil {
		return trace.Request{}, fmt.Errorf("the number of bins must be a whole number, not %q", form.Bins)
	}
	chosen, err := known.Find(form.Algorithm)
	if err != nil {
		return trace.Request{}, err
	}
	if chosen.Stretched == 0 && form.Capacity == "" {
		return trace.Request{}, fmt.Errorf("%s has no capacity of its own; give one", chosen.Name)
	}
	var options items.Options
	if err := options.Size.Set(cmp.Or(form.Size, strconv.Itoa(chosen.Scale))); err != nil {
		return trace.Request{}, fmt.Errorf("size: %w", err)
	}
	if form.Capacity != "" {
		if err := options.Capacity.Set(form.Capacity); err != nil {
			return trace.Request{}, fmt.Errorf("capacity: %w", err)
		}
	}
	if len(form.Items) == 0 {
		form.Items = []string{"[]"} // the reader wants an empty list spelled out
	}
	instance, err := items.ParseArguments(form.Items, options)
	if err != nil {
		return trace.Request{}, err
	}
	request := trace.Request{Items: instance.Items, Scale: instance.Scale, Config: algorithm.Config{
		Algorithm: chosen, Variant: form.Variant, Without: form.Without,
		Problem: model.Problem{Bins: bins, Size: instance.Size, Capacity: instance.Capacity},
	}}
	return request, cmp.Or(request.Config.Validate(), request.FitsView())
}
