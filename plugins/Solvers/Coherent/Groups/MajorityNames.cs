using HotPot.Solvers.Coherent.Learning;

namespace HotPot.Solvers.Coherent.Groups;

/// <summary>Where most cameras</summary> number their landmarks alike, each landmark gets the id that most of them give it.</summary>
internal static class MajorityNames
{
    /// <param name="entries">Named after one camera.</param>
    public static List<CameraLandmark> Of(List<CameraLandmark> entries) =>
        [.. entries.GroupBy(entry => entry.Table).SelectMany(table => Renamed([.. table]))];

    /// <summary>A sentence for each camera that gives a landmark another id than most do.</summary>
    public static IEnumerable<string> Warnings(List<CameraLandmark> entries)
    {
        var alike = entries.GroupBy(entry => entry.Table).Where(table => AreNumberedAlike([.. table]));
        var differing = alike.SelectMany(table =>
            table.Where(entry => entry.Point != entry.Landmark && table.Any(other => other.Landmark == entry.Point))
        );
        return differing
            .GroupBy(entry => entry.Camera)
            .Select(own =>
                $"The camera '{own.Key}' names {own.Count()} landmarks otherwise than most do, and the results follow most: "
                + LessonText.Listed([.. own.Select(entry => $"its {entry.Point} is {entry.Landmark}")])
                + "."
            );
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
            names[landmark.Key] = used.Add(name)
                ? name
                : Id.Parse($"{landmark.First().Camera}:{landmark.First().Point}");
        }

        return table.ConvertAll(entry => entry with { Landmark = names[entry.Landmark] });
    }
}
