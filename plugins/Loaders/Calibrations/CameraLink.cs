using HotPot.Tables;

namespace HotPot.Loaders.Calibrations;

/// <summary>A pose from one camera's frame into another's, by their positions among the cameras.</summary>
internal sealed record CameraLink(int From, int To, Pose Pose)
{
    /// <summary>Those of Kalibr's chain, and of keys that name two of the cameras.</summary>
    /// <param name="unread">Gets the values that name anything else, or are only half a pose.</param>
    public static List<CameraLink> Among(
        List<CalibrationOwner> cameras,
        IEnumerable<CalibrationOwner> owners,
        Action<CalibrationEntry> unread
    )
    {
        List<CameraLink> links = [];
        for (int k = 1; k < cameras.Count; k++)
        {
            if (cameras[k][Role.Chain] is { } entry)
                links.Add(new(k - 1, k, CameraPoses.FromTransform(entry)));
        }

        foreach (var owner in owners.Where(owner => owner.Name.Link is not null))
        {
            int from = IndexOf(owner.Name.Link!.From, cameras);
            int to = IndexOf(owner.Name.Link.To, cameras);
            if (from >= 0 && to >= 0 && CameraPoses.Written([owner]) is { } pose)
                links.Add(new(from, to, pose));
            else
                owner.Written.ToList().ForEach(unread);
        }

        return links;
    }

    /// <summary>With the first linked camera as the world; null for one that no links lead to.</summary>
    public static Pose?[] Poses(List<CameraLink> links, int cameras)
    {
        var poses = new Pose?[cameras];
        poses[links.Select(link => Math.Min(link.From, link.To)).DefaultIfEmpty().Min()] = Pose.Identity;

        for (int round = 1; round < cameras; round++)
        {
            foreach (var (from, to, pose) in links)
            {
                poses[to] ??= poses[from]?.Then(pose);
                poses[from] ??= poses[to]?.Then(pose.Inverse());
            }
        }

        return poses;
    }

    private static int IndexOf(string name, List<CalibrationOwner> cameras)
    {
        bool IsCalled(string? text) =>
            text is not null && CalibrationKey.SideOf(Names.Normalize(text)) == CalibrationKey.SideOf(name);
        int named = cameras.FindIndex(camera =>
            IsCalled(camera.Name.Shown) || IsCalled(camera[Role.Name]?.Value.ToString())
        );
        return named < 0 && cameras.Count == 2 ? Array.IndexOf(["left", "right"], CalibrationKey.SideOf(name)) : named;
    }
}
