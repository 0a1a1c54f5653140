namespace HotPot.Solvers;

/// <summary>
/// The paper's HOT and HOT-POT: partial transport between the points of every object pair, then between the objects.
/// The global plan is the product of the two.
/// </summary>
public sealed class HotSolver : ISolver
{
    private static readonly PluginOption<double?> ObjectMass = PluginOption.OptionalNumber(
        "object-mass",
        "The mass m to move between objects; min/max of their numbers if not given",
        0,
        1
    );

    private static readonly PluginOption<bool> AllCosts = PluginOption.Flag(
        "all-costs",
        "Compute every object cost, also where a lower bound rules the pair out"
    );

    public string Name => "hot";

    public string Description =>
        "The paper's hierarchical transport (HOT and HOT-POT): points within objects, then objects";

    public IReadOnlyList<PluginOption> Options =>
        [
            SharedOptions.Masses,
            SharedOptions.Mass,
            ObjectMass,
            SharedOptions.MaxCost,
            SharedOptions.MaxPointCost,
            SharedOptions.SameLandmarks,
            AllCosts,
        ];

    public Matching Solve(MatchProblem problem, OptionValues options)
    {
        int width = problem.Right.Objects.Count;
        if (Math.Max(problem.Left.Objects.Count, width) > Limits.BodiesPerFrame)
            throw new InputException(
                $"'hot' compares at most {Limits.BodiesPerFrame} objects a camera",
                "Use the default solver, or 'partial', which is the same as 'hot' for single points."
            );
        var pairs = new ObjectPairCost[problem.Left.Objects.Count * width];
        for (int k = 0; k < pairs.Length; k++)
            pairs[k] = new(problem.CostsBetween(k / width, k % width));
        var points = options.PointTransport();
        var objects = points with { Mass = options.Get(ObjectMass), Limit = options.LimitOf(SharedOptions.MaxCost) };

        if (options.Get(SharedOptions.SameLandmarks))
            Threads.For(pairs.Length, problem.Threads, k =>
                pairs[k].Accept(LikeLandmarkPlan(problem, k / width, k % width))
            );
        else if (options.Get(AllCosts) || !points.IsAssignment)
            Threads.For(pairs.Length, problem.Threads, k => pairs[k].Solve(points));
        else
            Threads.For(pairs.Length, problem.Threads, k => pairs[k].Tighten(points));

        // A plan that is optimal on lower bounds and uses exact costs only is optimal.
        while (true)
        {
            var plan = objects.Solve(
                CostMatrix.Of(problem.Left.Objects.Count, width, Array.ConvertAll(pairs, pair => pair.Value))
            );
            var chosen = plan.Shipments.Select(shipment => pairs[shipment.Row * width + shipment.Column]);
            var open = chosen.Where(pair => pair.Plan is null).ToArray();
            if (open.Length == 0)
                return Combine(problem, plan, pairs, options.LimitOf(SharedOptions.MaxPointCost));
            bool anySolved = Array.Exists(pairs, pair => pair.Plan is not null);
            Threads.For(open.Length, problem.Threads, k => open[k].Tighten(points, anySolved));
        }
    }

    private static TransportPlan LikeLandmarkPlan(MatchProblem problem, int left, int right)
    {
        var like = LikeLandmarks.Of(problem.Left, left, problem.Right, right);
        var costs = problem.CostsBetween(left, right);
        double total = like.Sum(pair => pair.Weight);
        return new([
            .. like.Select(pair => new Shipment(
                pair.Left,
                pair.Right,
                pair.Weight / total,
                costs[pair.Left, pair.Right]
            )),
        ]);
    }

    private static Matching Combine(
        MatchProblem problem,
        TransportPlan objectPlan,
        ObjectPairCost[] pairs,
        double pointLimit
    )
    {
        TransportPlan PlanOf(Shipment objects) =>
            pairs[objects.Row * problem.Right.Objects.Count + objects.Column].Plan!;
        var matched = objectPlan.Round();
        var global = new List<Shipment>();
        var points = new List<Pair>();
        foreach (var objects in objectPlan.Shipments)
        {
            int left = problem.Left.PointsOf(objects.Row).Start;
            int right = problem.Right.PointsOf(objects.Column).Start;
            foreach (var (row, column, mass, cost) in PlanOf(objects).Shipments)
                global.Add(new(left + row, right + column, objects.Mass * mass, cost));
            if (!matched.Contains(objects))
                continue;
            foreach (var (row, column, _, cost) in PlanOf(objects).Round())
            {
                if (cost <= pointLimit)
                    points.Add(new(left + row, right + column, cost));
            }
        }

        return new(points)
        {
            Objects = [.. matched.Select(objects => new Pair(objects.Row, objects.Column, objects.Cost))],
            ObjectCosts = Array.ConvertAll(pairs, pair => new ObjectCost(pair.Value, pair.Plan is null)),
            ObjectPlan = objectPlan,
            PointPlan = new(global),
        };
    }
}
