using HotPot.Geometry.Calibrating;

namespace HotPot.Host.Calibrating;

/// <param name="Error">The median in frames that were not fitted, in pixels.</param>
/// <param name="ErrorBefore">The same under the given poses; NaN without them, as is the turn.</param>
/// <param name="Uncertainty">Of its rotation against the other cameras, in degrees.</param>
/// <param name="Turn">From its given rotation, in degrees.</param>
internal sealed record FoundCamera(
    string Name,
    double ShareMatched,
    int PointsHeldOut,
    double Error,
    double ErrorBefore,
    double Uncertainty,
    double Turn,
    double FocalLength
);

/// <summary>The result of calibrating, and how good it is.</summary>
internal sealed class FoundCameras
{
    private readonly MatchedSample matched;
    private readonly CameraRig assumed;
    private readonly AdjustedRig fit;

    /// <param name="given">Null where the poses were not known.</param>
    public FoundCameras(CameraRig assumed, MatchedSample matched, AdjustedRig fit, CameraEstimate[]? given)
    {
        this.assumed = assumed;
        this.matched = matched;
        this.fit = fit;
        WereRefined = given is not null;
        var errors = fit.ErrorsOf(matched.HeldOut, fit.Cameras);
        var errorsBefore = fit.ErrorsOf(given is null ? [] : matched.HeldOut, given ?? []);
        double[] uncertainties = fit.Uncertainties();
        FoundCamera Described(Camera camera, int view)
        {
            var own = fit.Cameras[view];
            double turn = given is null
                ? double.NaN
                : Rotations.VectorOf(own.Rotation * given[view].Rotation.Transposed()).Length;
            return new(
                camera.Name,
                matched.ShareMatched(view),
                errors[view].Count(),
                camera.FocalLength * Robust.Median(errors[view]),
                camera.FocalLength * Robust.Median(errorsBefore[view]),
                double.RadiansToDegrees(uncertainties[view]),
                double.RadiansToDegrees(turn),
                camera.FocalLength * own.Lens.Zoom
            );
        }

        Cameras = [.. assumed.Cameras.Select(Described)];
    }

    public IReadOnlyList<FoundCamera> Cameras { get; }

    public bool WereRefined { get; }

    public int FrameCount => matched.Frames.Count;

    /// <summary>
    /// Refined cameras keep their world. That of found ones is the first camera's frame, and their unit the distance to
    /// the second.
    /// </summary>
    /// <param name="scale">Null to keep that unit.</param>
    public CameraRig Rig(KnownDistance? scale, Skeleton? skeleton)
    {
        var first = fit.Cameras[0];
        double factor = WereRefined ? 1 : 1 / (fit.Cameras[1].Centre - first.Centre).Length;
        if (scale is not null)
            factor = scale.Length / (scale.IsBaseline ? BaselineOf(scale) : LengthOf(scale, skeleton));
        CameraEstimate Moved(CameraEstimate camera) =>
            WereRefined
                ? camera with
                {
                    Centre = factor * camera.Centre,
                }
                : camera with
                {
                    Rotation = camera.Rotation * first.Rotation.Transposed(),
                    Centre = factor * first.InOwnFrame(camera.Centre),
                };
        return MatchedSample.RigOf(assumed, Array.ConvertAll(fit.Cameras, Moved));
    }

    private double BaselineOf(KnownDistance scale)
    {
        string[] names = [.. Cameras.Select(camera => camera.Name)];
        Vec3 CentreOf(string name) =>
            Array.IndexOf(names, name) is >= 0 and var view
                ? fit.Cameras[view].Centre
                : throw new InputException(
                    $"there is no camera '{name}'",
                    $"Give --baseline two of {string.Join(", ", names)}."
                );
        return (CentreOf(scale.From) - CentreOf(scale.To)).Length;
    }

    // The landmarks are those of the first view, by their ids or by its skeleton's names.
    private double LengthOf(KnownDistance scale, Skeleton? skeleton)
    {
        Vec3 PositionOf(string name, RigFrame frame, Group group)
        {
            foreach (var landmark in group.Landmarks.Where(own => own.Points.Span[0] != Group.Unseen))
            {
                var id = frame.Views[0][landmark.Points.Span[0]].Id;
                if ($"{id}" == name || skeleton?.NameOf(id) == name)
                    return BundleAdjustment.Locate(matched.SightingsOf(frame, landmark), fit.Cameras, fit.Noise);
            }

            return Vec3.Nowhere;
        }

        double LengthIn(RigFrame frame, Group group) =>
            (PositionOf(scale.From, frame, group) - PositionOf(scale.To, frame, group)).Length;
        return
            Robust.Median(matched.Frames.SelectMany(frame => frame.Groups, LengthIn).Where(double.IsFinite))
                is > 0
                    and var length
            ? length
            : throw new InputException(
                $"no matched object has both '{scale.From}' and '{scale.To}'",
                $"Give --length two point ids of '{Cameras[0].Name}', or two names of its --skeleton."
            );
    }
}
