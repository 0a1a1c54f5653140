namespace HotPot;

/// <summary>Named cameras with their poses, from which a pair is chosen.</summary>
public sealed class Calibration(IReadOnlyList<Camera> cameras)
{
    public IReadOnlyList<Camera> Cameras { get; } = cameras;

    private string Names => string.Join(", ", Cameras.Select(camera => camera.Name));

    /// <summary>The rig of a calibration that has exactly two cameras.</summary>
    public StereoRig Pair() =>
        Cameras.Count switch
        {
            2 => StereoRig.Between(Cameras[0], Cameras[1]),
            > 2 => throw new InputException(
                $"there are {Cameras.Count} cameras: {Names}",
                $"Choose two with --cameras, as in --cameras {Cameras[0].Name},{Cameras[1].Name}."
            ),
            _ => throw new InputException(
                "the second camera and the pose between the cameras (R and T) are missing: "
                    + "only one camera's intrinsics were understood",
                "Give a stereo calibration, or add the other files with further --calibration options."
            ),
        };

    /// <summary>The rig of two cameras by name.</summary>
    public StereoRig Pair(string left, string right)
    {
        Camera first = Find(left);
        Camera second = Find(right);
        return ReferenceEquals(first, second)
            ? throw new InputException($"--cameras names '{left}' twice", $"Choose two of: {Names}.")
            : StereoRig.Between(first, second);
    }

    internal Camera? Named(string name) =>
        Cameras.FirstOrDefault(camera => camera.Name == name)
        ?? Cameras.FirstOrDefault(camera => camera.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
        ?? FindByNumber(name);

    private Camera Find(string name) =>
        Named(name)
        ?? throw new InputException(
            $"there is no camera '{name}'",
            $"Choose two of {Names} with --cameras LEFT,RIGHT."
        );

    // "cam_2", "cam02" and "2" are one camera, as long as no other has that number.
    private Camera? FindByNumber(string name)
    {
        static string Digits(string text) =>
            text.ToLowerInvariant().Replace("camera", "").Replace("cam", "").Trim('_', '-', ' ');
        if (!int.TryParse(Digits(name), out int wanted))
            return null;
        var found = Cameras.Where(camera => int.TryParse(Digits(camera.Name), out int own) && own == wanted).ToList();
        return found.Count == 1 ? found[0] : null;
    }
}
