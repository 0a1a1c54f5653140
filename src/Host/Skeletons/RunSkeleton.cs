namespace HotPot.Host.Skeletons;

/// <summary>
/// The views' skeletons as one of a run's landmarks. Frames are stored under the landmarks' ids and named as they are
/// read, so that a skeleton can also be given at export.
/// </summary>
internal sealed class RunSkeleton
{
    private readonly Dictionary<Id, Id> names = [];

    /// <param name="ofViews">One for each camera, or none at all.</param>
    public RunSkeleton(IReadOnlyList<Skeleton?> ofViews, Lesson? lesson, CameraRig rig)
    {
        var members = MembersOf(ofViews, lesson, rig).ToList();
        HashSet<Id> used = [.. members.Select(member => member.Landmark).Where(IsOwnName)];
        foreach (var landmark in members.GroupBy(member => member.Landmark).Where(own => !IsOwnName(own.Key)))
        {
            if (NameOf([.. landmark], ofViews) is not { } name || used.Contains(name))
                continue;
            used.Add(name);
            names[landmark.Key] = name;
        }

        var given = ofViews.OfType<Skeleton>().DistinctBy(skeleton => skeleton.Name).ToList();
        string[] own = [.. used.Where(id => id.Name is not null).Order().Select(id => id.Name!)];
        Skeleton = given switch
        {
            [] => own.Length > 1 ? BuiltInSkeletons.Completed(new("names", own)) : null,
            [var only] => only,
            _ => Merged(given, own),
        };
    }

    public Skeleton? Skeleton { get; }

    /// <summary>The sides under the ids that the solver gives.</summary>
    public List<(Id, Id)> SidesById()
    {
        var ids = names.ToDictionary(entry => entry.Value, entry => entry.Key);
        Id IdOf(string name) => ids.GetValueOrDefault(Id.Parse(name), Id.Parse(name));
        return [.. (Skeleton?.Sides ?? []).Select(pair => (IdOf(pair.Left), IdOf(pair.Right)))];
    }

    public FrameResult Named(FrameResult frame) => frame with { Groups = [.. frame.Groups.Select(Named)] };

    // As most views call it. The one that gave the landmark its id decides a tie.
    private static Id? NameOf(List<Member> members, IReadOnlyList<Skeleton?> ofViews)
    {
        var inOrder = members.OrderByDescending(member => member.Point == member.Landmark);
        var votes = inOrder
            .Select(member => ofViews.ElementAtOrDefault(member.View)?.NameOf(member.Point))
            .OfType<string>()
            .ToList();
        return votes.Count == 0 ? null : Id.Parse(votes.CountBy(name => name).MaxBy(own => own.Value).Key);
    }

    // A detector's name, or the user's from --conventions. CAMERA:ID is none.
    private static bool IsOwnName(Id landmark) => landmark.Name?.Contains(':') == false;

    // Which point of which view each landmark is. Two cameras' landmarks have the left one's ids.
    private static IEnumerable<Member> MembersOf(IReadOnlyList<Skeleton?> ofViews, Lesson? lesson, CameraRig rig)
    {
        List<string> cameras = [.. rig.Cameras.Select(camera => camera.Name)];
        foreach (var entry in lesson?.Landmarks ?? [])
            yield return new(entry.Landmark, cameras.IndexOf(entry.Camera), entry.Point);
        foreach (var (left, right, _) in lesson?.Tables.SelectMany(table => table.Pairs) ?? [])
        {
            yield return new(left, 0, left);
            yield return new(left, 1, right);
        }

        // Without a table, and for ids that the sample did not show.
        int naming = cameras.Count == 2 ? 0 : rig.InNameOrder[0];
        if (lesson is { Landmarks.Count: > 0 } && lesson.Landmarks.Any(entry => entry.Point != entry.Landmark))
            yield break;
        if (ofViews.ElementAtOrDefault(naming) is { } skeleton)
        {
            foreach (long id in Enumerable.Range(0, skeleton.Landmarks.Count).Select(k => k + skeleton.FirstId))
                yield return new(id, naming, id);
        }
    }

    private static Skeleton Merged(List<Skeleton> skeletons, string[] landmarks)
    {
        var byKey = landmarks.ToLookup(LandmarkNames.KeyOf);
        IEnumerable<string> Own(string name) => byKey[LandmarkNames.KeyOf(name)];
        (string, string)[] Among(IEnumerable<(string A, string B)> pairs) =>
            [.. pairs.SelectMany(pair => Own(pair.A).Zip(Own(pair.B))).Distinct()];
        return new(string.Join(" + ", skeletons.Select(skeleton => skeleton.Name)), landmarks)
        {
            Bones = Among(skeletons.SelectMany(skeleton => skeleton.Bones)),
            Sides = Among(skeletons.SelectMany(skeleton => skeleton.Sides)),
        };
    }

    private Group Named(Group group)
    {
        GroupLandmark[] landmarks = [.. group.Landmarks];
        foreach (ref var landmark in landmarks.AsSpan())
            landmark = landmark with { Id = names.GetValueOrDefault(landmark.Id, landmark.Id) };
        return group with { Landmarks = landmarks };
    }

    private readonly record struct Member(Id Landmark, int View, Id Point);
}
