<?xml version="1.0" encoding="UTF-8"?>
<record xmlns="http://www.loc.gov/MARC21/slim">
  <leader>00000nz  a2200000n  4500</leader>
  <controlfield tag="001">localgyqkh4d0</controlfield>
  <controlfield tag="003">local</controlfield>
  <controlfield tag="008">261221n| azannaabn          |a aaa     d</controlfield>
  <datafield tag="040" ind1=" " ind2=" ">
    <subfield code="a">local</subfield>
    <subfield code="b">eng</subfield>
    <subfield code="e">rda</subfield>
    <subfield code="c">local</subfield>
  </datafield>
  <datafield tag="046" ind1=" " ind2=" ">
    <subfield code="f">1886-09-08</subfield>
    <subfield code="g">1967-09-01</subfield>
    <subfield code="2">edtf</subfield>
  </datafield>
  <datafield tag="100" ind1="1" ind2=" ">
    <subfield code="a">Sassoon, Siegfried,</subfield>
    <subfield code="d">1886-1967</subfield>
  </datafield>
  <datafield tag="370" ind1=" " ind2=" ">
    <subfield code="a">Matfield (England)</subfield>
    <subfield code="b">Heytesbury (England)</subfield>
    <subfield code="c">Great Britain</subfield>
    <subfield code="2">naf</subfield>
  </datafield>
  <datafield tag="374" ind1=" " ind2=" ">
    <subfield code="a">Poets</subfield>
    <subfield code="a">Novelists</subfield>
    <subfield code="a">Soldiers</subfield>
    <subfield code="2">lcsh</subfield>
  </datafield>
  <datafield tag="377" ind1=" " ind2=" ">
    <subfield code="a">eng</subfield>
  </datafield>
  <datafield tag="378" ind1=" " ind2=" ">
    <subfield code="q">Siegfried Loraine</subfield>
  </datafield>
  <datafield tag="400" ind1="0" ind2=" ">
    <subfield code="a">Author of Memoirs of a fox-hunting man,</subfield>
    <subfield code="d">1886-1967</subfield>
  </datafield>
  <datafield tag="400" ind1="0" ind2=" ">
    <subfield code="a">Memoirs of a fox-hunting man, Author of,</subfield>
    <subfield code="d">1886-1967</subfield>
  </datafield>
  <datafield tag="670" ind1=" " ind2=" ">
    <subfield code="a">Cataloging service bulletin, no. 120 (summer 2008):</subfield>
    <subfield code="b">LCRI 26.1 (example)</subfield>
  </datafield>
</record>
