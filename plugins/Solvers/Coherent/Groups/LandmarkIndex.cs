using HotPot.Solvers.Coherent.Landmarks;

namespace HotPot.Solvers.Coherent.Groups;

/// <summary>
/// Numbers a recording's landmarks through all cameras. Within a table, those that most cameras have come first and are
/// otherwise shuffled, so that the first few stand for the whole object.
/// </summary>
internal sealed class LandmarkIndex
{
    private readonly List<Vocabulary>[] kinds;
    private readonly Dictionary<Vocabulary, int[]> numbers = [];

    public LandmarkIndex(CameraRig rig, IReadOnlyList<CameraLandmark> entries)
    {
        var byLandmark = entries.GroupBy(entry => (entry.Table, entry.Landmark));
        var landmarks = byLandmark.OrderBy(own => own.Key.Landmark).ToArray();
        new Random(1).Shuffle(landmarks);
        landmarks =
        [
            .. landmarks.OrderBy(own => own.Key.Table, StringComparer.Ordinal).ThenByDescending(own => own.Count()),
        ];
        Names = Array.ConvertAll(landmarks, own => own.Key.Landmark);
        Probabilities = Array.ConvertAll(landmarks, own => own.Average(entry => entry.Probability));
        var numberOf = landmarks.Index().ToDictionary(own => own.Item.Key, own => own.Index);
        kinds = [.. rig.Cameras.Select(_ => new List<Vocabulary>())];
        foreach (var (view, camera) in rig.Cameras.Index())
        {
            foreach (var table in entries.Where(entry => entry.Camera == camera.Name).GroupBy(entry => entry.Table))
            {
                var kind = new Vocabulary(table.Select(entry => entry.Point));
                kinds[view].Add(kind);
                numbers[kind] =
                [
                    .. table.OrderBy(entry => entry.Point).Select(entry => numberOf[(entry.Table, entry.Landmark)]),
                ];
            }
        }
    }

    public Id[] Names { get; }

    public double[] Probabilities { get; }

    /// <summary>For cameras in which equal ids are one landmark.</summary>
    public static List<CameraLandmark> OfEqualIds(CameraRig rig, IEnumerable<GroupProblem> frames)
    {
        var objects = frames.SelectMany(frame => frame.Views).SelectMany(view => view.Objects);
        Id[] ids = [.. objects.SelectMany(set => set.Points.ToArray(), (_, point) => point.Id).Distinct().Order()];
        return
        [
            .. rig.InNameOrder.SelectMany(
                _ => ids,
                (view, id) => new CameraLandmark(rig.Cameras[view].Name, id, Table: "1", id)
            ),
        ];
    }

    /// <summary>The landmark of each of an object's points, or <see cref="Group.Unseen"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int[] LandmarksOf(int view, LandmarkSet set)
    {
        var kind = kinds[view].Count == 1 ? kinds[view][0] : Vocabulary.Closest(kinds[view], set);
        int[] ofKind = kind is null ? [] : numbers[kind];
        var points = set.Points.Span;
        var landmarks = new int[points.Length];
        for (int k = 0; k < landmarks.Length; k++)
        {
            int index = kind?.IndexOf(points[k].Id) ?? Group.Unseen;
            landmarks[k] = index == Group.Unseen ? index : ofKind[index];
        }

        return landmarks;
    }
}
