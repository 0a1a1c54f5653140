namespace HotPot.Solvers.Coherent.EqualIds;

/// <summary>
/// Where most cameras number their landmarks alike, each landmark gets the id that most of them give it.
/// </summary>
internal static class MajorityNames
{
    /// <param name="entries">Named after one camera.</param>
    public static List<CameraLandmark> Of(List<CameraLandmark> entries) =>
        [.. entries.GroupBy(entry => entry.Table).SelectMany(table => Renamed([.. table]))];

    /// <summary>The points whose id is that of another landmark in most cameras.</summary>
    public static IEnumerable<CameraLandmark> Dissenting(List<CameraLandmark> entries)
    {
        foreach (var table in entries.GroupBy(entry => entry.Table).Where(table => AreNumberedAlike([.. table])))
        {
            var names = table.Select(entry => entry.Landmark).ToHashSet();
            foreach (var entry in table.Where(entry => entry.Point != entry.Landmark && names.Contains(entry.Point)))
                yield return entry;
        }
    }

    private static Id? MajorityOf(IEnumerable<CameraLandmark> landmark)
    {
        var (id, votes) = landmark.CountBy(entry => entry.Point).MaxBy(own => own.Value);
        return votes > 1 && 2 * votes > landmark.Count() ? id : null;
    }

    private static bool AreNumberedAlike(List<CameraLandmark> table)
    {
        var shared = table.GroupBy(entry => entry.Landmark).Where(own => own.Count() > 1).ToList();
        return 2 * shared.Count(own => MajorityOf(own) is not null) > shared.Count;
    }

    // A landmark without a majority keeps its name, unless another has won that.
    private static List<CameraLandmark> Renamed(List<CameraLandmark> table)
    {
        if (!AreNumberedAlike(table))
            return table;
        HashSet<Id> used = [];
        Dictionary<Id, Id> names = [];
        foreach (var landmark in table.GroupBy(entry => entry.Landmark).OrderBy(own => MajorityOf(own) is null))
        {
            var name = MajorityOf(landmark) ?? landmark.Key;
            bool isFree = used.Add(name);
            names[landmark.Key] = isFree ? name : Id.Parse($"{landmark.First().Camera}:{landmark.First().Point}");
        }

        return table.ConvertAll(entry => entry with { Landmark = names[entry.Landmark] });
    }
}
