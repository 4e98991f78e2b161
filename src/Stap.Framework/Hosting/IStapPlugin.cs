using Microsoft.Extensions.DependencyInjection;
using Stap.Hosting;

namespace Stap;

/// <summary>The entry point of a plugin assembly. The host creates each such class with its parameterless constructor.</summary>
public interface IStapPlugin
{
    /// <summary>
    /// Registers the plugin's components with <see cref="ComponentRegistration"/>, and any services that their
    /// constructors ask for. Each plugin has its own collection.
    /// </summary>
    void Register(IServiceCollection services);
}

/// <summary>Registers named components.</summary>
public static class ComponentRegistration
{
    /// <summary>Registers a component that has no options.</summary>
    /// <param name="services">The plugin's services.</param>
    /// <param name="name">Its name in experiment files: lower-case letters, digits and hyphens.</param>
    /// <param name="summary">One sentence for <c>stap list</c>.</param>
    public static IServiceCollection AddComponent<TContract, TComponent>(
        this IServiceCollection services,
        string name,
        string summary
    )
        where TContract : class
        where TComponent : class, TContract => services.AddComponent<TContract, TComponent, NoOptions>(name, summary);

    /// <summary>
    /// Registers a component whose constructor takes an options record. Each settable property of the record is a key,
    /// in kebab case, and its initial value is the default. <c>[Description]</c> and <c>[Range]</c> document and check
    /// it, and <c>IValidatableObject</c> checks keys together. A property may be a number, a switch, a string, an
    /// enum, a <see cref="Part{TContract}"/>, another record, or a list of these.
    /// </summary>
    /// <param name="services">The plugin's services.</param>
    /// <param name="name">Its name in experiment files: lower-case letters, digits and hyphens.</param>
    /// <param name="summary">One sentence for <c>stap list</c>.</param>
    public static IServiceCollection AddComponent<TContract, TComponent, TOptions>(
        this IServiceCollection services,
        string name,
        string summary
    )
        where TContract : class
        where TComponent : class, TContract
        where TOptions : class =>
        services.AddSingleton(Describe<TContract>(typeof(TComponent), typeof(TOptions), name, summary));

    /// <summary>Registers a component that is known only at run time, as those of an <see cref="IPluginFormat"/> are.</summary>
    /// <param name="services">The plugin's services.</param>
    /// <param name="name">Its name in experiment files: lower-case letters, digits and hyphens.</param>
    /// <param name="summary">One sentence for <c>stap list</c>.</param>
    /// <param name="options">Its options.</param>
    /// <param name="create">
    /// Creates it from the options that have a value, by key. An <see cref="ArgumentException"/> rejects them.
    /// </param>
    public static IServiceCollection AddComponent<TContract>(
        this IServiceCollection services,
        string name,
        string summary,
        IReadOnlyList<DeclaredOption> options,
        Func<IReadOnlyDictionary<string, object>, DeclaredFiles, TContract> create
    )
        where TContract : class =>
        services.AddSingleton(
            Describe<TContract>(typeof(TContract), EmittedOptions.TypeOf(options), name, summary) with
            {
                Factory = (values, files) => create(EmittedOptions.ValuesOf(values), files),
            }
        );

    private static Registration Describe<TContract>(Type implementation, Type options, string name, string summary)
        where TContract : class =>
        new(typeof(TContract), implementation, options, name, summary, (binder, settings) =>
            binder.Component<TContract>(settings, "")
        );
}
