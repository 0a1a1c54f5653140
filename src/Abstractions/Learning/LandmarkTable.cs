namespace HotPot;

/// <summary>A left and a right landmark that are one, in every object of a kind.</summary>
/// <param name="Probability">That the entry is right.</param>
public readonly record struct LandmarkPair(Id Left, Id Right, double Probability = 1);

/// <summary>Which landmark is which, for one kind of object such as faces. Each stands in at most one pair.</summary>
/// <param name="Name">Tells the tables of one recording apart.</param>
public sealed record LandmarkTable(string Name, IReadOnlyList<LandmarkPair> Pairs)
{
    /// <summary>The left landmarks that have no partner. One that is listed nowhere is not known.</summary>
    public IReadOnlyList<Id> LeftAlone { get; init; } = [];

    /// <inheritdoc cref="LeftAlone"/>
    public IReadOnlyList<Id> RightAlone { get; init; } = [];
}
