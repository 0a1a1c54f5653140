using HotPot.Host.Inputs;
using HotPot.Host.Matching.Errors;
using HotPot.Host.Skeletons;

namespace HotPot.Host.Matching;

/// <summary>
/// Learns a recording's lesson from its sample: first the solver's part, and then the errors of the landmarks that the
/// solver finds there.
/// </summary>
internal sealed class SampleLearning(CameraRig rig, IFrameSolver solver, Method method, Treatment treatment)
{
    public Lesson Learn(List<RigFrame> frames, Conventions given)
    {
        var lesson = solver.Learn(treatment == Treatment.Revised ? Doubts.BeforeLearning(frames) : frames, given);

        // A search chooses the pairs that fit, so two cameras' errors show only in those of a table. More cameras show
        // their own noise.
        bool idsLast = lesson is { Tables.Count: > 0 } or { Landmarks.Count: > 0 };
        bool hasWitnesses = rig.Cameras.Count > 2;
        if (!hasWitnesses && !(idsLast && treatment == Treatment.Revised))
            return lesson;

        var matched = Matched(frames, solver.Taught(lesson));
        double[] noise = hasWitnesses ? NoiseWithOffsets.Learn(rig, matched) : [];
        var sides = idsLast ? new RunSkeleton(given.Skeletons, lesson, rig).SidesById() : null;
        double[] firstNoise = NoiseWithOffsets.Completed(
            hasWitnesses ? noise : NoiseOfPair(matched),
            rig.Cameras.Count
        );
        var errors = new ErrorLearning(rig, matched, model => new(rig, noise, model, treatment)).Learn(
            firstNoise,
            sides
        );
        return lesson with
        {
            CameraNoise = noise,
            Errors = errors.Pack(),
            Remarks = [.. lesson.Remarks, .. treatment == Treatment.Revised ? ErrorText.Remarks(errors, rig) : []],
        };
    }

    private List<RigFrame> Matched(List<RigFrame> frames, IFrameSolver taught)
    {
        RigFrame Match(RigFrame frame) =>
            FrameMatcher.Guarded(frame, method.Solver, () =>
                taught.Decide(frame, [taught.Study(frame, threads: 1)], index: 0)
            );
        double points = frames.Sum(frame => frame.Views.Sum(view => view.Count));
        double share = Math.Min(1, ErrorTuning.PointsSampled / points);
        var some = frames.Spread((int)Math.Ceiling(share * frames.Count));
        return [.. some.MapInParallel(Match, Streams.SchedulerFor(method.Threads), CancellationToken.None)];
    }

    // Two cameras show only the sum of their variances, and are taken to be alike in their own pixels.
    private double[] NoiseOfPair(List<RigFrame> matched)
    {
        var plain = new Triangulator(rig, [], model: null, treatment);
        var variances = matched.Where(frame => frame.Landmarks.Length > 0).Select(plain.VarianceShownBy);
        double noise = Math.Sqrt(Robust.Median(variances));
        return [noise, noise];
    }
}
