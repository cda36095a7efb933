# shellcheck shell=bash
# What the scripts share. Source it after `set -euo pipefail`.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
version=$(sed -n 's/.*<Version>\(.*\)<\/Version>.*/\1/p' "$root/Directory.Build.props")
export DOTNET_NOLOGO=1 DOTNET_CLI_TELEMETRY_OPTOUT=1 MSBUILDDISABLENODEREUSE=1 UseSharedCompilation=false

# Debian's and Ubuntu's names.
runtime_packages=(libxcb1 libxcb-shm0 libxcb-xtest0 libxcb-randr0 libxcb-res0 libxcb-composite0 libxcb-xfixes0 libxcb-xkb1 libxkbcommon0 libxkbcommon-x11-0)
desktop_packages=(xvfb openbox dbus at-spi2-core xkb-data x11-xkb-utils fonts-dejavu-core)

# The apps that the tests drive, and the tools that witness what happened.
app_packages=(
    galculator mousepad featherpad gtk-3-examples gtk-4-examples adwaita-icon-theme chromium chromium-sandbox libreoffice-calc libreoffice-gtk3
    python3-gi gir1.2-gtk-3.0 python3-pyatspi xdotool wmctrl scrot x11-apps tesseract-ocr-eng tesseract-ocr
)
test_packages=(
    gir1.2-gtk-4.0 python3-tk python3-pyqt5 python3-pyqt6 qt6-qpa-plugins firefox-esr libreoffice-writer default-jdk libatk-wrapper-java-jni
    xterm xclip xinput x11-utils x11-xserver-utils xdg-utils file xfwm4 i3-wm weston xwayland procps
    x11vnc iproute2 openssh-server openssh-client dbus-bin zsh fish sudo nodejs locales-all qt6-translations-l10n qttranslations5-l10n featherpad-l10n
    chromium-l10n firefox-esr-l10n-de libnotify-bin dunst python3-pytest tesseract-ocr-deu gir1.2-webkit2-4.1
)
bed_packages=("${runtime_packages[@]}" "${desktop_packages[@]}" "${app_packages[@]}" "${test_packages[@]}")

# Debian 13 and Debian testing have these too.
current_packages=(
    gir1.2-adw-1 python3-pyqt6.qtquick python3-pyqt6.qtqml qml6-module-qtquick-controls qml6-module-qtquick-layouts
    qml6-module-qtquick-templates qml6-module-qtquick-window qml6-module-qtqml-workerscript
    gnome-calculator gnome-text-editor nautilus kcalc kalk kate dolphin okular systemsettings gimp libreoffice-l10n-de
    qt6-svg-plugins librsvg2-common plasma-integration plasma-desktop
    sway swaylock labwc grim wl-clipboard qt6-wayland kwin-wayland gnome-shell pipewire wireplumber libei1
    xdg-desktop-portal xdg-desktop-portal-gnome dconf-service libglib2.0-bin libgl1-mesa-dri gir1.2-webkit-6.0 thunar python3-pil
    flatpak ostree qlipper gir1.2-ayatanaappindicator3-0.1
    ibus ibus-hangul ibus-gtk3 ibus-gtk4
)

# What only Debian testing is asked for.
testing_packages=(libicu-dev wlr-randr)

# Large apps, which only `scripts/test --all` drives.
large_packages=(blender doublecmd-qt wireshark thunderbird fcitx5 fcitx5-hangul fcitx5-frontend-gtk3 gnome-calendar evolution-data-server)

# The apps of scripts/tasks, and what its checks use.
task_packages=(
    python3 python3-pil python3-mutagen poppler-utils dbus-bin dconf-service dconf-cli libglib2.0-bin procps iproute2 xdg-utils
    adwaita-icon-theme breeze-icon-theme librsvg2-common qt6-svg-plugins qt6-qpa-plugins qt6-wayland qtwayland5 shared-mime-info
    sway xwayland libgl1-mesa-dri tesseract-ocr-eng tesseract-ocr default-jre libatk-wrapper-java-jni gsettings-desktop-schemas
    libreoffice-writer libreoffice-calc libreoffice-impress libreoffice-gtk3 gnumeric claws-mail thunar nautilus dolphin file-roller
    evince okular gimp inkscape audacity vlc vlc-plugin-qt xfce4-terminal konsole xfce4-settings systemsettings plasma-desktop
    geany keepassxc chromium chromium-sandbox firefox-esr epiphany-browser jedit thonny git-gui gnome-text-editor
    abiword pcmanfm-qt engrampa xournalpp kolourpaint easytag sqlitebrowser poedit gnome-clocks meld zip unzip
)

# Where the Debian roots and the conda environments are kept.
beds=/var/cache/deskctl

fail() {
    echo "error: $*" >&2
    exit 1
}

is_debian() {
    grep -qx ID=debian /etc/os-release && grep -qx "VERSION_ID=\"$1\"" /etc/os-release
}

as_root() {
    if ((EUID == 0)); then
        "$@"
    else
        command -v sudo >/dev/null || fail "there is no sudo here, and this needs root: $*"
        sudo "$@"
    fi
}

need_packages() {
    local missing=() offered=() package
    if ! command -v apt-get >/dev/null; then
        echo "note: there is no apt-get here, so make sure you have the equivalents of: $*" >&2
        return
    fi
    for package in "$@"; do
        [[ $(dpkg-query -W -f='${db:Status-Status}\n' "$package" 2>/dev/null) == *installed* &&
            $(dpkg-query -W -f='${db:Status-Status}' "$package") != not-installed ]] || missing+=("$package")
    done
    ((${#missing[@]} > 0)) || return 0
    ((EUID == 0)) || command -v sudo >/dev/null || fail "there is no sudo here. As root, run: apt-get install ${missing[*]}"
    echo "Installing: ${missing[*]}" >&2
    as_root apt-get update -qq >&2
    # Ubuntu has no browser packages, and one unknown name would stop apt-get from installing any.
    for package in "${missing[@]}"; do
        if [[ $(LC_ALL=C apt-cache policy "$package") == *"Candidate: "[0-9]* ]]; then
            offered+=("$package")
        else
            echo "note: this system offers no $package, so what needs it will fail unless you supply it" >&2
        fi
    done
    as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq -o DPkg::Lock::Timeout=300 --no-install-recommends "${offered[@]}" >/dev/null
}

need_dotnet() {
    (cd "$root" && dotnet --version) >/dev/null 2>&1 ||
        fail "the .NET 10 SDK is needed. On Ubuntu: sudo apt-get install dotnet-sdk-10.0. Elsewhere: https://dotnet.microsoft.com/download/dotnet/10.0"
}

need_node() {
    command -v npm >/dev/null || need_packages nodejs npm
    [[ $root/node_modules/.package-lock.json -nt $root/package-lock.json ]] || (cd "$root" && npm ci --silent)
}

# The oldest glibc that the programs in a folder run on.
glibc_of() {
    readelf --version-info "$1"/* | grep -o 'GLIBC_[0-9.]*' | sort -V | tail -n 1 | cut -d_ -f2
}

# Makes an environment in $beds/conda. Usage: need_conda NAME PACKAGE...
need_conda() {
    local prefix=$beds/conda/$1
    [[ ! -e $prefix/.made ]] || return 0
    if ! command -v micromamba >/dev/null; then
        echo "error: there is no micromamba on PATH to install these from conda-forge: ${*:2}" >&2
        return 1
    fi
    echo "Installing in $prefix: ${*:2}" >&2
    as_root rm -rf "$prefix" && as_root install -d -o "$(id -u)" "$beds/conda" &&
        micromamba create --yes --quiet --prefix "$prefix" --override-channels --channel conda-forge "${@:2}" >&2 &&
        touch "$prefix/.made"
}

# Gives the script a session of its own, which ends with it.
own_session() {
    scratch=$(mktemp -d /tmp/deskctl.XXXXXX)
    export PATH="$root/artifacts/dist:$PATH" DESKCTL_SOCKET_DIR="$scratch" XDG_STATE_HOME="$scratch" XDG_CACHE_HOME="$scratch" XDG_CONFIG_HOME="$scratch"
    unset DESKCTL_SESSION DESKCTL_SOCKET DESKCTL_OUTPUT
    trap 'deskctl desktop stop >/dev/null; deskctl daemon stop >/dev/null; rm -rf "$scratch"' EXIT
}

# Builds, and runs one of the programs in bench/ on Debian 13.
run_beside_apps() {
    need_dotnet
    "$root/scripts/build"
    # shellcheck disable=SC2016
    "$root/scripts/bed" 13 bash -euc 'source "$0"; run_in_own_session "$@"' "$root/scripts/lib.sh" "$@"
}

run_in_own_session() {
    own_session
    cd "$scratch" || exit
    HOME=$scratch PYTHONDONTWRITEBYTECODE=1 /usr/bin/python3 "$root/bench/$1" "${@:2}"
}

export version runtime_packages desktop_packages app_packages test_packages bed_packages current_packages testing_packages large_packages task_packages beds
