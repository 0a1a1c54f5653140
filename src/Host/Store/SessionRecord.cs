namespace HotPot.Host.Store;

/// <summary>One execution of a script. Its runs name it.</summary>
internal sealed record SessionRecord(string Script, string Source, IReadOnlyList<string> Arguments)
{
    public string Id { get; init; } = "";

    public DateTime StartedUtc { get; init; } = DateTime.UtcNow;

    public string Status { get; init; } = Store.Status.Running;

    public IReadOnlyDictionary<string, double> Metrics { get; init; } = new Dictionary<string, double>();
}
