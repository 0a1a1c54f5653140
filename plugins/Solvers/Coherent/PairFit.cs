using HotPot.Solvers.Coherent.Objects;

namespace HotPot.Solvers.Coherent;

/// <summary>A left and a right object with the point pairs that they would have if they were one.</summary>
/// <param name="Points">With indices in the objects, and the probability of each pair if the objects are one.</param>
/// <param name="Source">The number of the table that gave the pairs, or <see cref="Searched"/>.</param>
internal sealed record PairFit(Pair[] Points, PairFeatures Features, int Source)
{
    public const int Searched = -1;

    /// <summary>It has only a sample of its points.</summary>
    public bool IsRough { get; init; }
}
