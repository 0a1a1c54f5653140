namespace HotPot.Host.Store;

/// <summary>A track gets a name, or is joined into another.</summary>
internal readonly record struct TrackEdit(int Track, string? Name, int? Into);

/// <summary>
/// What the user did to a run's tracks, in order. The layer of tracks keeps the tracker's own numbers.
/// </summary>
internal sealed class TrackEdits : IEquatable<TrackEdits>
{
    private readonly Dictionary<int, int> joinedInto = [];
    private readonly Dictionary<int, string> names = [];

    public TrackEdits(IEnumerable<TrackEdit> edits)
    {
        All = [.. edits];
        foreach (var (track, name, into) in All)
        {
            if (into is { } other)
                Join(track, other);
            else if (string.IsNullOrEmpty(name))
                names.Remove(track);
            else
                names[track] = name;
        }
    }

    public static TrackEdits None { get; } = new([]);

    public IReadOnlyList<TrackEdit> All { get; }

    public IReadOnlyDictionary<int, string> Names => names;

    public int JoinCount => joinedInto.Count;

    /// <summary>What the tracker's number has become.</summary>
    public int Resolve(int track) => joinedInto.TryGetValue(track, out int into) ? Resolve(into) : track;

    public bool Equals(TrackEdits? other) => other is not null && All.SequenceEqual(other.All);

    public override bool Equals(object? obj) => Equals(obj as TrackEdits);

    public override int GetHashCode() => All.Count;

    private void Join(int track, int into)
    {
        joinedInto[track] = into;
        if (names.Remove(track, out string? name))
            names.TryAdd(into, name);
    }
}
