namespace HotPot.Host.Store;

/// <summary>A track gets a name, or its groups pass to another track: all of them, or those from a frame on.</summary>
/// <param name="Into">For a deletion, <see cref="TrackLayer.Nobody"/>.</param>
/// <param name="From">Only for a split, whose other track is new.</param>
internal readonly record struct TrackEdit(int Track, string? Name, int? Into, long? From = null);

/// <summary>
/// What the user did to a run's tracks, in order. The layer of tracks keeps the tracker's own numbers.
/// </summary>
internal sealed class TrackEdits : IEquatable<TrackEdits>
{
    private readonly Dictionary<int, string> names = [];
    private readonly TrackEdit[] moves;

    public TrackEdits(IEnumerable<TrackEdit> edits)
    {
        All = [.. edits];
        moves = [.. All.Where(edit => edit.Into is not null)];
        foreach (var (track, name, into, _) in All.Where(edit => edit.From is null))
        {
            if (into is { } other)
                PassName(track, other);
            else if (string.IsNullOrEmpty(name))
                names.Remove(track);
            else
                names[track] = name;
        }
    }

    public static TrackEdits None { get; } = new([]);

    public IReadOnlyList<TrackEdit> All { get; }

    public IReadOnlyDictionary<int, string> Names => names;

    public int SplitCount => moves.Count(edit => edit.From is not null);

    /// <summary>Splits less joins and deletions.</summary>
    public int AddedTracks => 2 * SplitCount - moves.Length;

    /// <summary>What the tracker's number has become in a frame.</summary>
    public int Resolve(int track, long frame)
    {
        foreach (var edit in moves)
        {
            if (edit.Track == track && frame >= (edit.From ?? long.MinValue))
                track = edit.Into!.Value;
        }

        return track;
    }

    /// <summary>Null if the edits have settled it.</summary>
    public Doubt? Resolve(Doubt doubt)
    {
        int track = Resolve(doubt.Track, doubt.Frame);
        int? other = doubt.Other is { } own ? Resolve(own, doubt.Frame) : null;
        bool isSplit = Resolve(doubt.Track, doubt.Frame - 1) != track;
        bool isSettled = isSplit || track == other || track == TrackLayer.Nobody || other == TrackLayer.Nobody;
        return isSettled ? null : new(doubt.Frame, track, other);
    }

    public bool Equals(TrackEdits? other) => other is not null && All.SequenceEqual(other.All);

    public override bool Equals(object? obj) => Equals(obj as TrackEdits);

    public override int GetHashCode() => All.Count;

    private void PassName(int track, int into)
    {
        if (names.Remove(track, out string? name) && into != TrackLayer.Nobody)
            names.TryAdd(into, name);
    }
}
