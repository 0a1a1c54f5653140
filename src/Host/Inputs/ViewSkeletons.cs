using HotPot.Host.Skeletons;

namespace HotPot.Host.Inputs;

/// <summary>Each view's skeleton, as --skeleton or its own files give it.</summary>
internal static class ViewSkeletons
{
    /// <summary>Enough frames to show which ids a detector has.</summary>
    public const int FramesSampled = 24;

    // MediaPipe's face without the irises, which not every version gives.
    private const int LastOfPlainMesh = 467;

    public static Skeleton?[] Of(OpenRecording recording, InputContext context)
    {
        var given = Given(recording.Settings.Texts, view => ObjectsIn(recording, view), context);
        Skeleton? Declared(OpenView view) =>
            view.Source.Files.Notes.Skeleton is { } own ? BuiltInSkeletons.Completed(own) : null;
        return [.. given.Zip(recording.Views, (own, view) => own ?? Declared(view))];
    }

    /// <summary>Null for a view that the settings give none.</summary>
    /// <param name="objectsIn">Some of a view's objects.</param>
    public static Skeleton?[] Given(
        SettingTexts settings,
        Func<int, IEnumerable<LandmarkSet>> objectsIn,
        InputContext context
    )
    {
        var views = ViewNames.Of(settings);
        ViewNames.VerifyScopes(settings, views, [KnownSettings.Skeleton]);
        Dictionary<string, Skeleton> loaded = [];
        Skeleton? SkeletonOf(string name, int view)
        {
            if (settings.ForView(KnownSettings.Skeleton, name) is not { } text)
                return null;
            loaded[text] = loaded.GetValueOrDefault(text) ?? Load(text, settings, context.Plugins);
            var ids = objectsIn(view).SelectMany(set => set.Points.ToArray(), (_, point) => point.Id);
            return Fitted(loaded[text], [.. ids.Distinct().Order()], name, context.Warn);
        }

        return [.. views.Select(SkeletonOf)];
    }

    /// <summary>
    /// Which landmark is which between unlike skeletons, by their names. Empty where equal ids say the same, or too few
    /// names agree.
    /// </summary>
    public static List<CameraLandmark> Correspondences(IReadOnlyList<Skeleton?> ofViews, OpenRecording recording)
    {
        var skeletons = ofViews.OfType<Skeleton>().ToList();
        if (skeletons.Count < ofViews.Count || skeletons.Distinct().Count() == 1)
            return [];
        var keys = skeletons.ConvertAll(skeleton => skeleton.Landmarks.Select(LandmarkNames.KeyOf).ToHashSet());
        static bool ShareMost(HashSet<string> a, HashSet<string> b) =>
            2 * a.Count(b.Contains) > Math.Min(a.Count, b.Count);
        if (!keys.TrueForAll(a => keys.TrueForAll(b => ShareMost(a, b))))
            return [];

        // The largest skeleton's spelling stands.
        var largestFirst = skeletons.OrderByDescending(skeleton => skeleton.Landmarks.Count);
        var spellings = largestFirst.SelectMany(skeleton => skeleton.Landmarks).ToLookup(LandmarkNames.KeyOf);
        List<CameraLandmark> entries = [];
        foreach (var (view, skeleton) in skeletons.Index())
        {
            string camera = recording.Geometry.CameraSet.World.Cameras[view].Name;
            bool hasNames = ObjectsIn(recording, view).Any(set => set.Points.Span[^1].Id.Name is not null);
            foreach (var (k, name) in skeleton.Landmarks.Index())
            {
                Id point = hasNames ? Id.Parse(name) : k + skeleton.FirstId;
                entries.Add(new(camera, point, Table: "1", Id.Parse(spellings[LandmarkNames.KeyOf(name)].First())));
            }
        }

        var links = entries.DistinctBy(entry => (entry.Point, entry.Landmark)).ToList();
        bool areIdsEqual =
            links.Count == links.DistinctBy(link => link.Point).Count() && links.Count == spellings.Count;
        return areIdsEqual ? [] : entries;
    }

    private static IEnumerable<LandmarkSet> ObjectsIn(OpenRecording recording, int view)
    {
        var source = recording.Views[view].Source;
        return source.Read([.. source.Numbers.Spread(FramesSampled)]).SelectMany(frame => frame.Objects);
    }

    private static Skeleton Load(string text, SettingTexts settings, PluginCatalogue plugins)
    {
        if (!File.Exists(text))
            return BuiltInSkeletons.Named(text)
                ?? throw new InputException(
                    $"'{text}' is neither a skeleton's name nor a file",
                    $"Give {KnownSettings.Skeleton} a file, or one of {string.Join(", ", BuiltInSkeletons.Names)}."
                );
        var file = new InputFile(text, KnownSettings.Encoding.Read(settings));
        var loader = plugins.Recognize<ISkeletonLoader>(file)
            ?? throw new InputException(
                "it is not a skeleton in any known form",
                "List the landmarks' names, one on each line.",
                text
            );
        return BuiltInSkeletons.Completed(
            Reading.Step([text], loader, () => loader.As<ISkeletonLoader>().Load(file, OptionValues.Defaults))
        );
    }

    // A skeleton of another detector would name every landmark wrongly.
    private static Skeleton Fitted(Skeleton skeleton, Id[] ids, string view, Action<string> warn)
    {
        int count = skeleton.Landmarks.Count;
        if (ids is [{ Name: null, Number: 1 }, .., { Name: null } last] && last.Number == count)
            return skeleton with { FirstId = 1 };
        if (ids is [.., { Name: not null }])
            return Respelled(skeleton, ids, view);
        if (Array.FindAll(ids, id => skeleton.NameOf(id) is null) is [.., var unknown])
            throw new InputException(
                $"the view '{view}' has a point {unknown}, "
                    + $"but the skeleton '{skeleton.Name}' has only {count} landmarks",
                $"Give {KnownSettings.Skeleton} that of its detector, as {view}=NAME if the views differ."
            );
        if (ids.Length > 0 && ids[^1].Number < count - 1 && ids[^1].Number != LastOfPlainMesh)
            warn(
                $"The skeleton '{skeleton.Name}' has {count} landmarks, "
                    + $"but the ids of the view '{view}' end at {ids[^1]}. "
                    + "If it is another detector's, the names are wrong."
            );
        return skeleton;
    }

    // Points that have names keep them.
    private static Skeleton Respelled(Skeleton skeleton, Id[] ids, string view)
    {
        var own = ids.Select(id => $"{id}").ToLookup(LandmarkNames.KeyOf);
        if (!skeleton.Landmarks.Any(name => own.Contains(LandmarkNames.KeyOf(name))))
            throw new InputException(
                $"the skeleton '{skeleton.Name}' has none of the names of the view '{view}', such as {ids[^1]}",
                $"Give {KnownSettings.Skeleton} a file with those names."
            );
        string Spelled(string name) => own[LandmarkNames.KeyOf(name)].FirstOrDefault(name);
        return skeleton with
        {
            Landmarks = [.. skeleton.Landmarks.Select(Spelled)],
            Bones = [.. skeleton.Bones.Select(bone => (Spelled(bone.From), Spelled(bone.To)))],
            Sides = [.. skeleton.Sides.Select(pair => (Spelled(pair.Left), Spelled(pair.Right)))],
        };
    }
}
