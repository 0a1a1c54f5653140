namespace HotPot.Host.Matching.Errors;

/// <summary>
/// Finds the landmarks of one or two points' groups that repeat another's. In one image, two points may coincide by
/// chance; in two, they are one.
/// </summary>
internal static class DuplicatePoints
{
    // In deviations of a point, as the root mean square over the images.
    private const double Reach = 3;

    // In radians. Beyond this, the noise is the calibration's, which moves two duplicates alike.
    private const double WidestReach = 0.01;

    /// <summary>Marks the one with fewer rays, or the less sure, as implausible.</summary>
    public static void LeaveOut(FrameRays rays)
    {
        var small = rays
            .Groups.Where(own => own.Count < DuplicateObjects.FewestPoints)
            .SelectMany(own => Enumerable.Range(own.Start, own.Count));
        int[] order = [.. small.Where(k => rays[k].Fit.Position.IsFinite).OrderBy(k => rays[k].Fit.Position.X)];
        for (int i = 0; i < order.Length; i++)
        {
            var landmark = rays[order[i]];
            var position = landmark.Fit.Position;
            double furthest =
                position.X + 2 * Reach * Math.Sqrt(Triangulation.Near(landmark.Inliers, position).Covariance.Row0.X);
            for (int j = i + 1; j < order.Length && rays[order[j]].Fit.Position.X < furthest; j++)
            {
                if (rays.IdOf(order[i]) == rays.IdOf(order[j]) && Coincide(landmark, rays[order[j]]))
                    rays[Weaker(rays, order[i], order[j])].Fit.Plausibility = 0;
            }
        }
    }

    private static int Weaker(FrameRays rays, int a, int b)
    {
        (int, double) Strength(int k) => (rays[k].Fit.Inliers, -rays[k].Fit.ChiSquared);
        return Strength(a).CompareTo(Strength(b)) < 0 ? a : b;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool Coincide(LandmarkRays a, LandmarkRays b)
    {
        int shared = 0;
        double squaredReaches = 0;
        foreach (ref readonly var ray in a.All)
        {
            int other = b.IndexOf(ray.View);
            if (other == Group.Unseen)
                continue;
            double reaches = (ray.Direction - b.All[other].Direction).Length / Math.Min(Reach * ray.Noise, WidestReach);
            squaredReaches += reaches * reaches;
            shared++;
        }

        return shared > 1 && squaredReaches < shared;
    }
}
