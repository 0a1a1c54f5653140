using HotPot.Host.Skeletons;

namespace HotPot.Host.Inputs;

/// <summary>Each view's skeleton, as --skeleton or its own files give it.</summary>
internal static class ViewSkeletons
{
    /// <summary>Enough frames to show which ids a detector has.</summary>
    public const int FramesSampled = 24;

    // MediaPipe's irises, which not every version gives, are a fiftieth of its face.
    private const double LeastShareSeen = 0.95;

    public static Skeleton?[] Of(OpenRecording recording, InputContext context)
    {
        var given = Given(recording.Settings.Texts, view => ObjectsIn(recording, view), context);
        var declared = recording.Views.Select(view => view.Source.Files.Notes.Skeleton);
        return
        [
            .. given.Zip(declared, (own, stated) =>
                own ?? (stated is null ? null : BuiltInSkeletons.Completed(stated))
            ),
        ];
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
    /// Which landmark is which between unlike skeletons, by their names. Empty where all are alike, or too few names
    /// agree.
    /// </summary>
    public static List<CameraLandmark> Correspondences(IReadOnlyList<Skeleton?> skeletons, OpenRecording recording)
    {
        var known = skeletons
            .Index()
            .Where(own => own.Item is not null)
            .Select(own => (View: own.Index, Skeleton: own.Item!))
            .ToList();
        var keys = known.ConvertAll(own => own.Skeleton.Landmarks.Select(LandmarkNames.KeyOf).ToList());
        bool areAlike = known
            .Zip(keys)
            .All(own => own.Second.SequenceEqual(keys[0]) && own.First.Skeleton.FirstId == known[0].Skeleton.FirstId);
        if (
            areAlike
            || known.Count < skeletons.Count
            || keys.Exists(own =>
                keys.Exists(other => 2 * own.Intersect(other).Count() <= Math.Min(own.Count, other.Count))
            )
        )
            return [];

        // The largest skeleton's spelling stands.
        var spellings = known
            .OrderByDescending(own => own.Skeleton.Landmarks.Count)
            .SelectMany(own => own.Skeleton.Landmarks)
            .ToLookup(LandmarkNames.KeyOf);
        IEnumerable<CameraLandmark> EntriesOf((int View, Skeleton Skeleton) own)
        {
            string camera = recording.Geometry.CameraSet.World.Cameras[own.View].Name;
            bool hasNames = ObjectsIn(recording, own.View).Any(set => set.Points.Span[^1].Id.Name is not null);
            Id PointOf(string name, int k) => hasNames ? Id.Parse(name) : k + own.Skeleton.FirstId;
            return own.Skeleton.Landmarks.Select(
                (name, k) =>
                    new CameraLandmark(
                        camera,
                        PointOf(name, k),
                        Table: "1",
                        Id.Parse(spellings[LandmarkNames.KeyOf(name)].First())
                    )
            );
        }

        return [.. known.SelectMany(EntriesOf)];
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
                $"the view '{view}' has a point {unknown}, but the skeleton '{skeleton.Name}' has only {count} landmarks",
                $"Give {KnownSettings.Skeleton} that of its detector, as {view}=NAME if the views differ."
            );
        if (ids.Length > 0 && ids[^1].Number + 1 < LeastShareSeen * count)
            warn(
                $"The skeleton '{skeleton.Name}' has {count} landmarks, but the ids of the view '{view}' end at {ids[^1]}. If it is another detector's, the names are wrong."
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
