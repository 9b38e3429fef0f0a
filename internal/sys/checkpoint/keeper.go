package checkpoint

import "context"

// Keeper keeps the progress of a search, so that it can be resumed with the same result.
type Keeper interface {
	// Saved returns what an earlier process offered for this search, or nil.
	Saved() *Reader
	// Offer is called wherever the search could be resumed, and once more if it is stopped.
	Offer(stopped bool, write func(*Writer))
}

type keeperKey struct{}

// WithKeeper returns a context whose searches offer their progress to a keeper.
func WithKeeper(ctx context.Context, keeper Keeper) context.Context {
	return context.WithValue(ctx, keeperKey{}, keeper)
}

// KeeperOf returns the context's keeper, or one that keeps nothing.
func KeeperOf(ctx context.Context) Keeper {
	if keeper, ok := ctx.Value(keeperKey{}).(Keeper); ok {
		return keeper
	}
	return noKeeper{}
}

type noKeeper struct{}

func (noKeeper) Saved() *Reader            { return nil }
func (noKeeper) Offer(bool, func(*Writer)) {}
