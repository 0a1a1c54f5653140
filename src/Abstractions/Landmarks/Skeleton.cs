namespace HotPot;

/// <summary>The names of one kind of object's landmarks, and how they belong together.</summary>
/// <param name="Landmarks">In the detector's order, so that the k-th is the name of the point id k.</param>
public sealed record Skeleton(string Name, IReadOnlyList<string> Landmarks)
{
    public IReadOnlyList<(string From, string To)> Bones { get; init; } = [];

    /// <summary>Each landmark of the left side with its twin on the right.</summary>
    public IReadOnlyList<(string Left, string Right)> Sides { get; init; } = [];

    /// <summary>The point id of the first landmark. Some tools count from 1.</summary>
    internal long FirstId { get; init; }

    /// <summary>Null for an id that is none of its landmarks.</summary>
    internal string? NameOf(Id point)
    {
        if (point.Name is { } name)
            return Landmarks.Contains(name) ? name : null;
        return (ulong)(point.Number - FirstId) < (ulong)Landmarks.Count
            ? Landmarks[(int)(point.Number - FirstId)]
            : null;
    }
}
