namespace HotPot.Host.Store;

/// <summary>One execution of a script. Its runs name it.</summary>
internal sealed record SessionRecord(string Script, string Source, IReadOnlyList<string> Arguments)
{
    public string Id { get; init; } = "";

    public DateTime StartedUtc { get; init; } = DateTime.UtcNow;

    public string Status { get; init; } = Store.Status.Running;

    /// <summary>The tables stored; 0 in an older format, which did not count them.</summary>
    public int TableCount { get; init; }

    public IReadOnlyDictionary<string, double> Metrics { get; init; } = new Dictionary<string, double>();
}
