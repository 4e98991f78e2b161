using Microsoft.Extensions.DependencyInjection;

namespace Stap.Hosting;

internal sealed record NoOptions;

/// <summary>What a plugin says of a component. The binder is made where the contract is still a type argument.</summary>
internal sealed record Registration(
    Type Contract,
    Type Implementation,
    Type OptionsType,
    string Name,
    string Summary,
    Func<OptionsBinder, Setting, Part> Bind
)
{
    /// <summary>Stands in for the constructor of the implementation, given the options.</summary>
    public Func<object, DeclaredFiles, object>? Factory { get; init; }
}

/// <summary>A registered component, and the means to create it.</summary>
internal sealed class ComponentInfo(Registration registration, RegisteredPlugin plugin)
{
    /// <summary>The contracts that can be registered, in the order of listing, with their names for users.</summary>
    public static readonly IReadOnlyList<(Type Contract, string Kind)> Kinds =
    [
        (typeof(IStapFilter), "algorithm"),
        (typeof(IDomainSelector), "domain"),
        (typeof(IDictionaryBuilder), "dictionary"),
        (typeof(ISparseSolver), "solver"),
        (typeof(IClutterRankEstimator), "rank estimator"),
        (typeof(IWeightRule), "weight rule"),
        (typeof(ITrainingSelector), "selection"),
        (typeof(IDetector), "detector"),
        (typeof(IArrayGeometry), "array"),
        (typeof(IClutterModel), "clutter model"),
        (typeof(IMetric), "metric"),
    ];

    public Type Contract => registration.Contract;

    public Type Implementation => registration.Implementation;

    public string Kind => KindOf(Contract);

    public string Name => registration.Name;

    public string Summary => registration.Summary;

    public Type OptionsType => registration.OptionsType;

    public PluginInfo Plugin => plugin.Info;

    public static string KindOf(Type contract) => Kinds.FirstOrDefault(kind => kind.Contract == contract).Kind ?? contract.Name;

    public Part Bind(OptionsBinder binder, Setting settings) => registration.Bind(binder, settings);

    /// <summary>Whether this one leaves its name to another, where both have it.</summary>
    public bool GivesWayTo(ComponentInfo other) =>
        Plugin.GivesWay?.Keeps(Contract, Name) == false && other.Plugin.GivesWay is null;

    public (object Instance, DeclaredFiles Files) Create(object options)
    {
        var files = plugin.NewFiles();
        var instance = registration.Factory?.Invoke(options, files) ?? Construct(options, files);
        files.Close();
        return (instance, files);
    }

    private object Construct(object options, DeclaredFiles files)
    {
        var takesFiles = Implementation
            .GetConstructors()
            .Any(constructor => constructor.GetParameters().Any(parameter => parameter.ParameterType == typeof(DeclaredFiles)));
        object[] arguments = options is NoOptions ? [] : [options];
        return ActivatorUtilities.CreateInstance(plugin.Services, Implementation, takesFiles ? [.. arguments, files] : arguments);
    }
}
