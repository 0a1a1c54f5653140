namespace HotPot;

/// <summary>What a loader says of one input, which may be many files. Each thing is said once.</summary>
/// <param name="warn">Given the whole message.</param>
internal sealed class InputNotes(Action<string> warn)
{
    // A file of ever new keys must not flood the terminal.
    private const int Most = 20;

    private readonly HashSet<string> warnings = [];
    private readonly List<string> facts = [];
    private readonly Lock changing = new();

    /// <summary>The user has asked for something that depends on confidences.</summary>
    public bool NeedsConfidence { get; init; }

    /// <summary>The first that was declared.</summary>
    public Skeleton? Skeleton { get; private set; }

    public void Declare(Skeleton skeleton) => Skeleton ??= skeleton;

    public IReadOnlyList<string> Facts
    {
        get
        {
            lock (changing)
                return [.. facts];
        }
    }

    public bool HasWarned
    {
        get
        {
            lock (changing)
                return warnings.Count > 0;
        }
    }

    public void Warn(string path, string problem)
    {
        lock (changing)
        {
            if (warnings.Count == Most || warnings.Contains(problem))
                return;

            warnings.Add(problem);
            warn($"{path}: {problem}");
        }
    }

    public void Note(string fact)
    {
        lock (changing)
        {
            if (facts.Count < Most && !facts.Contains(fact))
                facts.Add(fact);
        }
    }
}
