import { palettes } from '../../themes/palettes.js';

function variables(name: keyof typeof palettes): string {
  const declarations = Object.entries(palettes[name]).map(([role, color]) => `--${role}:${color};`);
  return `color-scheme:${name};${declarations.join('')}`;
}

export const STYLES = `
:root{${variables('light')}--mono:ui-monospace,SFMono-Regular,Menlo,Consolas,monospace}
@media screen{:root[data-theme=dark]{${variables('dark')}}}
@media screen and (prefers-color-scheme:dark){:root:not([data-theme=light]){${variables('dark')}}}
*{box-sizing:border-box}
[hidden]{display:none!important}
html{scroll-padding-top:5rem}
body{margin:0;background:var(--page);color:var(--text);font:16px/1.55 Inter,system-ui,sans-serif;overflow-wrap:anywhere}
a{color:var(--link)}
:focus-visible{outline:2px solid var(--link);outline-offset:1px;border-radius:3px}
h1,h2,h3,h4,h5,h6,p,ol,ul,pre,figure{margin:0}
code,pre{font:.84rem/1.5 var(--mono)}
pre{white-space:pre-wrap;background:var(--panel);border-radius:6px;padding:.6rem .8rem;margin:.4rem 0}
summary{cursor:pointer;color:var(--muted);font-size:.875rem}
small,.meta{color:var(--muted);font-size:.85rem;font-weight:400}
.skip:not(:focus){position:absolute;left:-200vw}
.passed{color:var(--passed)}.failed{color:var(--failed)}.pending{color:var(--pending)}.flaky{color:var(--flaky)}
i[role]{font-style:normal;font-weight:700;display:inline-block;width:1.4em;flex:none}

.top{position:sticky;top:0;z-index:2;display:flex;flex-wrap:wrap;gap:.5rem 1rem;align-items:center;padding:.65rem 1.5rem;background:var(--page);border-bottom:1px solid var(--border)}
.top h1{font-size:1.1rem;margin-right:auto}
.top form{display:flex;flex-wrap:wrap;gap:.5rem}
input,select,button{font:inherit;font-size:.875rem;color:inherit;background:var(--panel);border:1px solid var(--border);border-radius:6px;padding:.35rem .6rem;max-width:100%}
::placeholder{color:var(--muted)}input{width:17rem}select{max-width:11rem}button{cursor:pointer}
.layout{display:grid;grid-template-columns:18rem minmax(0,1fr)}
nav{background:var(--panel);border-right:1px solid var(--border);font-size:.9rem}
nav>details{position:sticky;top:3.6rem;max-height:calc(100vh - 3.6rem);overflow:auto;padding:1rem}
nav ul{list-style:none;padding:0}nav li ul{padding-left:.8rem}nav summary{padding:.25rem 0;font-weight:600}
nav a{display:flex;padding:.2rem .4rem;border-radius:5px;color:inherit;text-decoration:none}
nav a:hover{background:var(--page)}
main{width:100%;max-width:58rem;margin:0 auto;padding:2rem 2rem 5rem}

.verdict{padding:1.25rem 1.5rem;border-radius:10px;background:var(--panel)}
.verdict>h2{font-size:1.6rem}
.counts{display:flex;flex-wrap:wrap;gap:.25rem 2rem;list-style:none;padding:0;margin:.6rem 0}
.counts b{font-size:1.5rem}
.bar{display:block;width:100%;height:.5rem;border-radius:.25rem;margin-bottom:.7rem}.bar rect{fill:currentColor}
/* One failure among thousands would be too thin to see. */
.bar .failed{stroke:currentColor;stroke-width:8}
.caveat{background:var(--pendingGround);border-radius:6px;padding:.5rem .8rem;margin-top:.7rem}
#matches:not(:empty){margin-top:1rem;font-weight:600}
.digest{margin-top:1.75rem}.digest>h2{font-size:1.1rem;margin-bottom:.4rem}.digest h3{font-size:.95rem;margin-top:.7rem}
.digest ul{list-style:none;padding:0}.digest li{padding:.2rem 0 .2rem 1.4em}.digest li>i{margin-left:-1.4em}.digest li>code{display:block;color:var(--muted)}
.digest .tag{white-space:nowrap}.digest a{text-decoration:none}.digest a:hover{text-decoration:underline}

.folder{margin-top:3rem}.folder>h2{font-size:.85rem;letter-spacing:.04em;color:var(--muted)}
.feature{margin:1rem -.25rem 2.5rem;padding:1.5rem .25rem .25rem;border-top:1px solid var(--border)}
.title{display:flex;font-size:1rem;font-weight:600;line-height:1.4}
.title a{color:inherit;text-decoration:none}.title a:hover{text-decoration:underline}
.feature>.head>.title{font-size:1.45rem;letter-spacing:-.01em;margin-bottom:.2rem}
.keyword,.steps>li>b{color:var(--keyword);font-weight:600}
.tag{display:inline-block;font-size:.78rem;font-weight:400;padding:0 .5rem;border:1px solid var(--border);border-radius:1rem;color:var(--muted)}a.tag{color:var(--link)}
.prose{max-width:44rem;margin:.5rem 0}.prose>*+*{margin-top:.5rem}.prose blockquote{margin-left:0;padding-left:1rem;border-left:3px solid var(--border)}
.feature>.head{margin-bottom:.9rem}
.group{margin-top:1rem}.group .group:first-child{margin-top:0}.group>.body{margin-left:.4rem;padding-left:1rem;border-left:2px solid var(--border)}
.card{margin:.9rem 0;padding:.9rem 1.1rem;border:1px solid var(--border);border-radius:10px}
.large .feature{content-visibility:auto;contain-intrinsic-size:auto 600px}
.large .card[data-status]{content-visibility:auto;contain-intrinsic-size:auto 200px}
.card[data-status=failed]{border-color:var(--failed)}
.background{background:var(--panel);border-color:transparent}.background pre{background:var(--page)}
.line{padding:.15rem 0}.line>.title{font-weight:400}.line>:not(.title){margin-left:1.4rem}
.card:target,.line:target,tbody:target{outline:2px solid var(--link);outline-offset:-1px;border-radius:6px}
.steps{list-style:none;padding:0;margin-top:.5rem;display:grid;grid-template-columns:auto auto minmax(0,1fr);row-gap:.15rem}
.steps>li{display:grid;grid-column:1/-1;grid-template-columns:subgrid}
.steps>li>b{text-align:right;padding-right:.6rem}.steps>li>div{grid-column:3}
var{font-style:normal;color:var(--highlight);background:var(--highlightGround);border-radius:3px}
.table{overflow-x:auto;margin:.4rem 0}
table{border-collapse:collapse;font-size:.9rem;overflow-wrap:break-word}
th,td{text-align:left;vertical-align:top;padding:.3rem .75rem;border-bottom:1px solid var(--border)}
th{background:var(--panel);font-weight:600}
.result a{text-decoration:none}.result{white-space:nowrap}.result span{white-space:normal}.examples{margin-top:.9rem}.examples table,.digest table{width:100%}
tbody:not(:has(.opener[open]))>.opened{display:none}.opened>td{padding-bottom:.7rem}.opener{white-space:nowrap}
.error{margin:.5rem 0;padding:.6rem .8rem;border-radius:6px;background:var(--failedGround);overflow-wrap:anywhere}
.error>pre:first-of-type{background:none;padding:0;margin:0 0 .3rem;color:var(--failed);font-weight:600}
.error pre{background:var(--page)}.error.earlier{background:var(--pendingGround)}.error .error{padding:0;background:none}
ins,del{text-decoration:none;display:inline-block;width:100%}
.expected{color:var(--passed);background:var(--passedGround)}.received{color:var(--failed);background:var(--failedGround)}
figure{margin:.4rem 0}figure img{display:block;max-width:100%;max-height:28rem;border:1px solid var(--border);border-radius:6px}

@media (max-width:50rem){
html{scroll-padding-top:.5rem}.top{position:static;padding:.75rem 1rem}.top form,input{width:100%}select{flex:1;min-width:0}
.layout{display:block}nav{border-right:0}nav>details{position:static;max-height:none;padding:.5rem 1rem}
main{padding:1rem}.verdict{padding:1rem}.card{padding:.7rem}.group>.body{padding-left:.5rem;margin-left:0}.steps>li>div{grid-column:1/-1}
}
@media print{
body{font-size:11pt}.top{position:static;padding:0}.top form,.top button,nav,.skip,details:not([open]){display:none!important}
.table{overflow:visible}table{overflow-wrap:anywhere}th,td{padding:.2rem .3rem}
.layout{display:block}main{max-width:none;padding:1rem 0}.large .feature,.large .card[data-status]{content-visibility:visible}
.card[data-status],tr{break-inside:avoid}.head{break-after:avoid}.bar{print-color-adjust:exact}
}`;
