appId: app.ringroute.desktop
productName: Ringroute
copyright: Copyright © The Ringroute contributors
artifactName: ringroute-${version}-${os}-${arch}.${ext}
icon: assets/icons/icon.png
publish: null

directories:
  output: release
  buildResources: assets/icons

files:
  - dist
  - LICENSE
  - '!dist/main/cli.cjs'
  - '!**/.build.json'
  # What better-sqlite3 needs only to be compiled.
  - '!node_modules/better-sqlite3/{build,deps,src}'
  - '!node_modules/node-addon-api'
asarUnpack:
  - '**/*.node'
  - dist/THIRD-PARTY-NOTICES.txt
# better-sqlite3 ships Node-API binaries for every desktop, and Electron loads them as they are.
npmRebuild: false

electronFuses:
  runAsNode: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  enableEmbeddedAsarIntegrityValidation: true
  onlyLoadAppFromAsar: true
  grantFileProtocolExtraPrivileges: false
  # The app keeps no cookies, and encrypting them would make macOS ask for the keychain.
  enableCookieEncryption: false
  # Changing a fuse breaks the signature without which Apple silicon runs nothing.
  resetAdHocDarwinSignature: true

fileAssociations:
  - ext: ringroute
    name: Ringroute project
    description: Ringroute project
    mimeType: application/x-ringroute
    role: Editor

win:
  target: nsis
nsis:
  oneClick: false
  # electron-builder promises file associations only to an installer for all users.
  perMachine: true
  allowToChangeInstallationDirectory: true

mac:
  category: public.app-category.productivity
  target:
    - target: dmg
      arch: [arm64, x64]

linux:
  executableName: ringroute
  category: Science;Geography
  synopsis: Offline planner for drone surveys
  maintainer: The Ringroute contributors
  target: [AppImage, deb]
appImage:
  # The default is --no-sandbox. The AppImage's launcher still adds that where the system has no user namespaces.
  executableArgs: []
