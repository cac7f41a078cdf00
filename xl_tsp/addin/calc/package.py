"""Writes the .oxt. It needs no compiler: LibreOffice reads the interface from its source text."""

from importlib import resources
from pathlib import Path
from urllib.parse import quote
from xml.sax.saxutils import escape

from xl_tsp.addin.archive import write_archive
from xl_tsp.addin.table import FUNCTIONS, Argument, Function
from xl_tsp.addin.values import LONGEST_SIDE
from xl_tsp.version import __version__

FILE_NAME = "xl_tsp.oxt"
EXTENSION = "xltsp.addin"
WORKER = "xl_tsp.addin.calc.worker"
# The description names the interpreter, for users and for `status`: unopkg shows nothing else of a package.
PYTHON_NOTE = "Runs with the Python at "
# Saved .ods files name each function by this service, so it must never change.
SERVICE = "xltsp.Functions"

_BLANK_SETTINGS = "SETTINGS: dict[str, Any] = {}"
_LIBRARY = "XlTsp"
_MEDIA_TYPES = {
    "XFunctions.idl": "uno-typelibrary;type=RDB",
    "xl_tsp.components": "uno-components",
    "CalcAddIns.xcu": "configuration-data",
    "Events.xcu": "configuration-data",
    f"{_LIBRARY}/": "basic-library",
}


def write_oxt(path: Path, interpreter: str) -> None:
    settings = {
        # -P keeps the folder that Calc was started in off the import path.
        "command": [interpreter, "-P", "-m", WORKER],
        "service": SERVICE,
        "functions": [function.name for function in FUNCTIONS],
        "longest_side": LONGEST_SIDE,
    }
    texts = {
        "META-INF/manifest.xml": _manifest(),
        "description.xml": _description(),
        "XFunctions.idl": _interface(),
        "xl_tsp.components": _registration(),
        "CalcAddIns.xcu": _configuration(),
        "component.py": _source("component.py").replace(
            _BLANK_SETTINGS, _BLANK_SETTINGS.format(ascii(settings))
        ),
        **_load_macro(),
        "description.txt": PYTHON_NOTE + quote(interpreter, safe=" /\\:()"),
    }
    write_archive(path, {name: text.encode() for name, text in texts.items()})


def _source(name: str) -> str:
    return resources.files(__package__).joinpath(name).read_text(encoding="utf-8")


def _manifest() -> str:
    entries = "".join(
        f'<manifest:file-entry manifest:full-path="{name}" '
        f'manifest:media-type="application/vnd.sun.star.{kind}"/>\n'
        for name, kind in _MEDIA_TYPES.items()
    )
    return (
        '<manifest:manifest xmlns:manifest="http://openoffice.org/2001/manifest">\n'
        f"{entries}</manifest:manifest>\n"
    )


def _description() -> str:
    return f"""<description xmlns="http://openoffice.org/extensions/description/2006"
 xmlns:xlink="http://www.w3.org/1999/xlink">
<identifier value="{EXTENSION}"/>
<version value="{__version__}"/>
<display-name><name lang="en">xl-tsp: travelling salesman functions</name></display-name>
<extension-description><src xlink:href="description.txt" lang="en"/></extension-description>
</description>
"""


def _interface() -> str:
    """Only the type `any` takes a range, a nested result and an omitted argument alike."""
    methods = "".join(
        f"  sequence< sequence<any> > {function.name}("
        f"{', '.join(f'[in] any {_parameter(a)}' for a in function.arguments)});\n"
        for function in FUNCTIONS
    )
    return f"module xltsp {{ interface XFunctions {{\n{methods}}}; }};\n"


def _parameter(argument: Argument) -> str:
    """IDL allows an underscore only in a name that starts with a capital."""
    return argument.name.capitalize()


def _registration() -> str:
    return f"""<components xmlns="http://openoffice.org/2010/uno-components">
<component loader="com.sun.star.loader.Python" uri="./component.py">
<implementation name="{SERVICE}"><service name="{SERVICE}"/></implementation>
</component>
</components>
"""


def _load_macro() -> dict[str, str]:
    """A Basic library of one module, and its binding to the end of every load."""
    names = "|".join(function.name.lower() for function in FUNCTIONS)
    code = escape(_source("loading.bas").replace("FUNCTION_NAMES", names))
    url = f"vnd.sun.star.script:{_LIBRARY}.Loading.ResolveNames?language=Basic&amp;location=application"
    binding = _node("OnLoadFinished", f'<prop oor:name="BindingURL"><value>{url}</value></prop>')
    library = (
        '<library:library xmlns:library="http://openoffice.org/2000/library" '
        f'library:name="{_LIBRARY}" library:readonly="true">{{}}</library:library>'
    )
    return {
        f"{_LIBRARY}/Loading.xba": '<script:module xmlns:script="http://openoffice.org/2000/script" '
        f'script:name="Loading" script:language="StarBasic">{code}</script:module>',
        f"{_LIBRARY}/script.xlb": library.format('<library:element library:name="Loading"/>'),
        f"{_LIBRARY}/dialog.xlb": library.format(""),
        "Events.xcu": _settings("Events", "ApplicationEvents", f'<node oor:name="Bindings">{binding}</node>'),
    }


def _configuration() -> str:
    functions = "".join(map(_function_node, FUNCTIONS))
    service = _node(SERVICE, f'<node oor:name="AddInFunctions">{functions}</node>')
    return _settings("CalcAddIns", "AddInInfo", service)


def _settings(component: str, group: str, content: str) -> str:
    return f"""<oor:component-data xmlns:oor="http://openoffice.org/2001/registry"
 oor:name="{component}" oor:package="org.openoffice.Office">
<node oor:name="{group}">
{content}</node>
</oor:component-data>
"""


def _function_node(function: Function) -> str:
    parameters = "".join(
        _node(_parameter(a), _text("DisplayName", a.name) + _text("Description", a.help))
        for a in function.arguments
    )
    return _node(
        function.name,
        _text("DisplayName", function.name)
        + _text("Description", function.help)
        + _text("CompatibilityName", function.name)
        + '<prop oor:name="Category"><value>Add-In</value></prop>\n'
        + f'<node oor:name="Parameters">{parameters}</node>',
    )


def _node(name: str, content: str) -> str:
    return f'<node oor:name="{name}" oor:op="replace">\n{content}</node>\n'


def _text(name: str, value: str) -> str:
    return f'<prop oor:name="{name}"><value xml:lang="en-US">{escape(value)}</value></prop>\n'
