namespace HotPot.Host.Store;

/// <summary>A page or a document is not as it was written.</summary>
internal sealed class DamageException : Exception;

/// <summary>The words for damage.</summary>
internal static class Damage
{
    public const string Labels = "its name, its note and the edits of its tracks";

    private const string Remedy =
        "`hotpot runs verify` lists what is lost, and `hotpot runs salvage --out NEW.db` copies all that is whole.";

    private const int MostStretches = 10;

    /// <param name="what">A clause that says what is lost, or what was not done.</param>
    public static InputException In(Database database, string what) =>
        new($"the database is damaged: {what}", Remedy, database.Shown);

    /// <summary>
    /// Frames by their numbers or, where their summaries are lost too, by their positions in the run.
    /// </summary>
    /// <param name="positions">Ascending, from 0.</param>
    public static string Frames(IReadOnlyList<int> positions, IReadOnlyList<FrameSummary?> summaries)
    {
        bool areNumbered = positions.All(position => summaries[position] is not null);
        long Shown(int position) => areNumbered ? summaries[position]!.Value.Frame : position;
        var stretches = positions.Index().GroupBy(own => own.Item - own.Index, own => Shown(own.Item)).ToList();
        var texts = stretches
            .Take(MostStretches)
            .Select(own => own.Count() == 1 ? $"{own.First()}" : $"{own.First()} to {own.Last()}");
        string list =
            string.Join(", ", texts)
            + (stretches.Count > MostStretches ? $" and others, {positions.Count:N0} in all" : "");
        string noun = positions.Count == 1 ? "frame" : "frames";
        return areNumbered ? $"{noun} {list}" : $"{noun} {list} (counted from 0)";
    }
}
