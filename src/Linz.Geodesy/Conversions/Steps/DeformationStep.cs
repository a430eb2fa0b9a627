using Linz.Geodesy.Deformation;
using Linz.Geodesy.Nzgd2000;

namespace Linz.Geodesy;

/// <summary>Adds a model's displacement to go from NZGD2000 to ITRF96, or takes it out to go back.</summary>
internal sealed class DeformationStep : ConversionStep
{
    private readonly InverseMethod? _removal;

    /// <param name="model">It must be a model of NZGD2000.</param>
    /// <param name="removal">How the displacement is taken out, or null to add it.</param>
    public DeformationStep(DeformationModel model, InverseMethod? removal)
        : base(
            removal is null ? "NZGD2000 to ITRF96 by the deformation model" : "ITRF96 to NZGD2000 by the deformation model", NameOf(model))
    {
        (Model, _removal, Area) = (model, removal, (model as GridDeformationModel)?.Bounds);
        if (model.Role.Problem is { } problem)
        {
            throw new GeodesyException($"{NameOf(model)} is not a model of NZGD2000: {problem}.");
        }
    }

    public DeformationModel Model { get; }

    public bool Removes => _removal is not null;

    internal override bool IsDated => true;

    internal override PointStatus Apply(ref GeodeticPosition position, Epoch epoch)
    {
        GeodeticPosition result;
        PointStatus status = _removal is { } method
            ? Deforming.Remove(Model, method, position, epoch, out result)
            : Deforming.Add(Model, position, epoch, out result);
        position = Moved(position, result);
        return status;
    }

    internal override void Apply(ref TransformBlock block)
    {
        if (_removal is { } method)
        {
            block.RemoveDeformation(Model, method, MovesHeight);
        }
        else
        {
            block.AddDeformation(Model, MovesHeight);
        }
    }

    internal override string Explain(PointStatus status, GeodeticPosition position) =>
        Model.Explain(status) + (status == PointStatus.OutsideModel ? DatumCatalogue.Nzgd2000.Area?.HintFor(position) : "");

    // A model with no name of its own would print as its type.
    private static string NameOf(DeformationModel model) => model is SecularDeformationModel ? "A model of steady velocities"
        : model.ToString() is { } name && name != model.GetType().ToString() ? name
        : "The model given";
}
