namespace HotPot.Host.Settings;

/// <summary>One of several contiguous parts of a recording, counted from 1.</summary>
internal readonly record struct Shard(int Part, int Parts)
{
    /// <summary>This part's positions among so many frames.</summary>
    public IndexRange Of(int frames)
    {
        int start = (int)((long)frames * (Part - 1) / Parts);
        int end = (int)((long)frames * Part / Parts);
        return new(start, end - start);
    }
}
