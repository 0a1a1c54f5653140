namespace HotPot.Host.Skeletons;

/// <summary>The skeletons that --skeleton knows by name.</summary>
internal static class BuiltInSkeletons
{
    private static readonly (string Name, Func<SkeletonDraft> Draft, string[] Aliases)[] Known =
    [
        ("coco-17", BodySkeletons.Coco, ["coco"]),
        ("wholebody", BodySkeletons.WholeBody, ["cocowholebody", "coco133", "wholebody133"]),
        ("body-25", BodySkeletons.Body25, ["openpose"]),
        ("body-25b", BodySkeletons.Body25B, []),
        ("halpe-26", BodySkeletons.Halpe, ["halpe"]),
        ("human3.6m", BodySkeletons.Human36M, ["h36m"]),
        ("mediapipe-pose", BodySkeletons.MediaPipePose, ["blazepose"]),
        ("mediapipe-hand", BodySkeletons.Hand, ["mediapipehands"]),
        ("mediapipe-face", FaceSkeletons.MediaPipe, ["facemesh"]),
        ("ibug-68", FaceSkeletons.Ibug, ["ibug", "dlib68"]),
        ("t-fake-70", FaceSkeletons.TFake, ["tfake"]),
        ("five-point", FaceSkeletons.FivePoints, ["face5", "5point", "fivepoints", "fivepointface"]),
    ];

    public static IEnumerable<string> Names => Known.Select(own => own.Name);

    public static IEnumerable<Skeleton> All => Known.Select(own => own.Draft().ToSkeleton(own.Name));

    /// <summary>Case and punctuation do not matter. Null for an unknown name.</summary>
    public static Skeleton? Named(string name)
    {
        static string Plain(string text) => string.Concat(text.Where(char.IsLetterOrDigit)).ToLowerInvariant();
        var named = Known.Where(own => own.Aliases.Append(Plain(own.Name)).Contains(Plain(name)));
        return named.Select(own => own.Draft().ToSkeleton(own.Name)).FirstOrDefault();
    }

    /// <summary>
    /// With the sides that its names imply, and the bones of a built-in skeleton of the same landmarks, unless it has
    /// its own.
    /// </summary>
    public static Skeleton Completed(Skeleton skeleton)
    {
        if (skeleton.Sides.Count == 0)
            skeleton = skeleton with { Sides = LandmarkNames.SidesAmong(skeleton.Landmarks) };
        if (skeleton.Bones.Count > 0)
            return skeleton;
        var byKey = skeleton.Landmarks.ToLookup(LandmarkNames.KeyOf);
        bool IsAlike(Skeleton other) =>
            other.Landmarks.Count == byKey.Count
            && other.Landmarks.All(name => byKey.Contains(LandmarkNames.KeyOf(name)));
        string Own(string name) => byKey[LandmarkNames.KeyOf(name)].First();
        return skeleton with
        {
            Bones = [.. (All.FirstOrDefault(IsAlike)?.Bones ?? []).Select(bone => (Own(bone.From), Own(bone.To)))],
        };
    }
}
